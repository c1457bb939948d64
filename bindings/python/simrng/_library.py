"""The bundled library's functions, as simrng.h declares them."""

import ctypes
from collections.abc import Callable
from ctypes import (
    POINTER,
    c_char_p,
    c_double,
    c_float,
    c_int,
    c_int64,
    c_size_t,
    c_uint32,
    c_uint64,
    c_void_p,
)
from pathlib import Path
from typing import Any

Function = Callable[..., Any]

_PATH = str(Path(__file__).with_name("libsimrng_python.so"))
_RELEASING_GIL = ctypes.CDLL(_PATH)
# Giving up the GIL would cost far more than a single draw.
_KEEPING_GIL = ctypes.PyDLL(_PATH)


class Error(ValueError):
    """A spec, seed, stream, parameter or saved state was refused. The generator is unchanged."""


def _declare(library: ctypes.CDLL, name: str, result: Any, *arguments: Any) -> Any:
    function = library[f"simrng_{name}"]
    function.restype, function.argtypes = result, arguments
    return function


def _quick(name: str, result: Any, *arguments: Any) -> Function:
    function: Function = _declare(_KEEPING_GIL, name, result, *arguments)
    return function


def _checked(name: str, result: Any, failed: Callable[[Any], bool], *arguments: Any) -> Function:
    function = _declare(_RELEASING_GIL, name, result, *arguments)

    def call(*values: object) -> Any:
        value = function(*values)
        if failed(value):
            raise failure()
        return value

    return call


def _giving(name: str, result: Any, *arguments: Any) -> Function:
    """A function whose result is NULL or 0 on failure."""
    return _checked(name, result, lambda value: not value, *arguments)


def _status(name: str, *arguments: Any) -> Function:
    """A function of a handle that returns a simrng_status."""
    return _checked(name, c_int, bool, c_void_p, *arguments)


def failure() -> Error:
    """This thread's last failure."""
    return Error(_last_error().decode(errors="replace"))


_last_error = _quick("last_error", c_char_p)
version = _quick("version", c_char_p)
simd = _quick("simd", c_char_p)
attach = _quick("python_attach", None, c_void_p, POINTER(c_void_p))

new = _giving("new", c_void_p, c_char_p)
load = _giving("load", c_void_p, c_char_p)
clone = _giving("clone", c_void_p, c_void_p)
free = _quick("free", None, c_void_p)
spec = _giving("spec", c_size_t, c_void_p, c_char_p, c_size_t)
save = _giving("save", c_size_t, c_void_p, c_char_p, c_size_t)
get_state = _giving("get_state", c_size_t, c_void_p, POINTER(c_uint64), c_size_t)
set_state = _status("set_state", POINTER(c_uint64), c_size_t)
seed = _status("seed", c_uint64)

select = _status("select", c_uint64, c_uint64)
select_name = _status("select_name", c_char_p)
get_stream = _status("get_stream", POINTER(c_uint64), POINTER(c_uint64))
next_substream = _status("next_substream")
reset_substream = _status("reset_substream")
reset_stream = _status("reset_stream")
advance = _status("advance", c_int64)
advance_pow2 = _status("advance_pow2", c_int64, c_uint32)
set_antithetic = _status("set_antithetic", c_int)
set_threads = _status("set_threads", c_uint32)

raw = _quick("raw", c_uint64, c_void_p)
bits32 = _quick("bits32", c_uint32, c_void_p)
bits64 = _quick("bits64", c_uint64, c_void_p)
u01 = _quick("u01", c_double, c_void_p)
u01f = _quick("u01f", c_float, c_void_p)
integer = _quick("int", c_int64, c_void_p, c_int64, c_int64)
uniform = _quick("uniform", c_double, c_void_p, c_double, c_double)
exponential = _quick("exponential", c_double, c_void_p, c_double)
normal = _quick("normal", c_double, c_void_p, c_double, c_double)

fill_raw = _status("fill_raw", c_void_p, c_size_t)
fill_u01 = _status("fill_u01", c_void_p, c_size_t)
fill_u01f = _status("fill_u01f", c_void_p, c_size_t)
fill_int = _status("fill_int", c_void_p, c_size_t, c_int64, c_int64)
fill_uniform = _status("fill_uniform", c_void_p, c_size_t, c_double, c_double)
fill_exponential = _status("fill_exponential", c_void_p, c_size_t, c_double)
fill_normal = _status("fill_normal", c_void_p, c_size_t, c_double, c_double)
