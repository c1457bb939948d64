//! Fills against loops of single calls, and jumps, through the Rust API.

use std::hint::black_box;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use simrng::Generator;

const LENGTH: usize = 20_000;
const SPECS: [&str; 4] = ["mrg32k3a", "lehmer", "mt19937", "knuth64"];

fn draws(criterion: &mut Criterion) {
    let mut out = vec![0.0; LENGTH];
    for spec in SPECS {
        let mut generator = Generator::new(spec).unwrap();
        let mut group = criterion.benchmark_group(spec);
        group.throughput(Throughput::Elements(LENGTH as u64));
        group
            .bench_function("single calls", |b| b.iter(|| black_box(&mut out).fill_with(|| generator.u01())));
        group.bench_function("fill", |b| b.iter(|| generator.fill_u01(black_box(&mut out))));
        group.bench_function("fill normal", |b| {
            b.iter(|| generator.fill_normal(black_box(&mut out), 0.0, 1.0))
        });
    }
}

fn jumps(criterion: &mut Criterion) {
    for spec in SPECS {
        let mut generator = Generator::new(spec).unwrap();
        let mut group = criterion.benchmark_group(spec);
        for (name, steps) in [("jump forward", 1234567890123456789), ("jump back", -1234567890123456789)] {
            group.bench_function(name, |b| b.iter(|| generator.advance(black_box(steps))));
        }
    }
}

criterion_group!(benches, draws, jumps);
criterion_main!(benches);
