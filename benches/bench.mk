# `make bench`: docs/performance.md describes the method. A peer that cannot be had is left out.

BENCH := $(TARGET_DIR)/bench
# A Python environment with oneMKL and NumPy in it.
PEERS ?= $(BENCH)/peers-$(MKL_VERSION)
# Later versions keep their tuned kernels for Intel processors.
MKL_VERSION := 2023.2.0
BENCH_CC = $(CC) -O2 $(WARNINGS) -I$(STAGE)/include -I$(STAGE)/include/simrng
BENCH_LIBS = -L$(STAGE)/lib -Wl,-rpath,$(abspath $(STAGE)/lib) -lsimrng
RACE = $(BENCH_CC) benches/race/race.c $(BENCH_LIBS) -L$(BENCH) -Wl,-rpath,$(abspath $(BENCH)) -ltextbook -lstandard -ldl $(GSL)
GSL = $(shell pkg-config --exists gsl && echo -DWITH_GSL -DHAVE_INLINE $$(pkg-config --cflags --libs gsl))
MKL_LIBRARY = $(firstword $(wildcard $(PEERS)/lib/libmkl_rt.so*))
MKL = $(if $(MKL_LIBRARY),-DWITH_MKL -rdynamic -isystem $(PEERS)/include $(MKL_LIBRARY) -Xlinker -rpath=$(abspath $(PEERS)/lib))
RUN_RACE = MKL_THREADING_LAYER=sequential

.PHONY: bench bench-drop-ins bench-peers bench-programs bench-rust

bench: bench-peers
	@$(MAKE) --no-print-directory bench-programs
	@$(RUN_RACE) $(BENCH)/race
	@$(PEERS)/bin/python benches/race/against_numpy.py $(abspath $(STAGE)/lib/libsimrng.so) || echo "NumPy is left out."
	@if [ -e $(PEERS)/include/mkl_vsl.h ]; then \
		echo && $(RUN_RACE) SIMRNG_SIMD=avx2 MKL_ENABLE_INSTRUCTIONS=AVX2 $(BENCH)/race oneMKL; \
	else echo "oneMKL is left out."; fi
	@echo && $(BENCH)/lengths
	@echo && $(RUN_RACE) $(BENCH)/distributions
	@$(MAKE) --no-print-directory bench-drop-ins

DROP_INS = $(BENCH)/drop_ins $(STAGE)/lib $(BENCH)
bench-drop-ins: $(BENCH)/drop_ins
	@echo && $(DROP_INS)
	@for setting in SIMRNG_RAND=glibc SIMRNG_SPLIT=threads; do echo && env $$setting $(DROP_INS) $$setting || exit; done

$(BENCH)/drop_ins: lib
	@mkdir -p $(BENCH)
	@$(BENCH_CC) -shared -fPIC benches/race/originals.c -o $(BENCH)/liboriginals.so
	@$(BENCH_CC) benches/race/drop_ins.c $(BENCH_LIBS) -pthread -ldl -o $@

bench-peers:
	-@[ -e $(PEERS)/include/mkl_vsl.h ] || { echo "Fetching oneMKL and NumPy into $(PEERS)"; python3 -m venv $(PEERS) && \
		$(PEERS)/bin/pip install -q numpy && $(PEERS)/bin/pip install -q mkl==$(MKL_VERSION) mkl-include==$(MKL_VERSION); }

bench-programs: $(BENCH)/drop_ins
	@mkdir -p $(BENCH)
	@$(BENCH_CC) -shared -fPIC benches/race/textbook.c -o $(BENCH)/libtextbook.so
	@$(CXX) -std=c++17 -O2 $(WARNINGS) -shared -fPIC benches/race/standard.cpp -o $(BENCH)/libstandard.so
	@$(RACE) $(MKL) -o $(BENCH)/race
	@$(BENCH_CC) benches/race/distributions.c $(BENCH_LIBS) $(GSL) $(MKL) -o $(BENCH)/distributions
	@$(BENCH_CC) benches/race/lengths.c $(BENCH_LIBS) -o $(BENCH)/lengths

# Criterion, through the Rust API.
bench-rust:
	$(CARGO) bench --locked -p simrng
