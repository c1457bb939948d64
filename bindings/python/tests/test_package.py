import doctest
import importlib.metadata
import os
import platform
import re
import subprocess
import sys
from pathlib import Path

from reference import ROOT

import simrng


def output(*arguments, **environment):
    return subprocess.check_output([sys.executable, *arguments], text=True, env=os.environ | environment)


def test_the_wheel_is_typed_and_tied_to_the_platform():
    wheel = importlib.metadata.distribution("simrng").read_text("WHEEL")
    assert f"Tag: py3-none-linux_{platform.machine()}" in wheel
    assert "Root-Is-Purelib: false" in wheel
    assert Path(simrng.__file__).with_name("py.typed").exists()


def test_the_wheel_carries_the_licences_of_its_crates():
    notices = Path(simrng.__file__).with_name("THIRD-PARTY").read_text(encoding="utf-8")
    assert "== num-bigint v" in notices
    assert "Permission is hereby" in notices


def test_the_library_is_of_the_packages_version():
    assert simrng.__version__ == importlib.metadata.version("simrng")


def test_the_environment_caps_the_kernel():
    assert output("-c", "import simrng; print(simrng.simd())", SIMRNG_SIMD="scalar") == "scalar\n"


def test_every_function_of_a_handle_is_bound():
    declared = re.findall(
        r"simrng_(\w+)\((?:const )?struct simrng_gen", (ROOT / "include/simrng.h").read_text()
    )
    bound = re.findall(r'= _\w+\("(\w+)"', Path(simrng._library.__file__).read_text())
    assert "fill_normal" in declared
    assert set(declared) - set(bound) == set()


def test_the_manual():
    failed, attempted = doctest.testfile(
        str(ROOT / "docs/python.md"), module_relative=False, encoding="utf-8"
    )
    assert attempted > 0
    assert failed == 0


def test_the_example_agrees_with_theory_for_any_number_of_workers():
    (report,) = {output(ROOT / "examples/python/replications.py", workers) for workers in "127"}
    mean, error, _ = (float(line.split()[-1]) for line in report.splitlines())
    # With utilisation 1/2 and unit mean service, the mean wait in an M/M/1 queue is 1.
    assert abs(mean - 1) < 4 * error < 0.05
