"""Random numbers for simulation, with streams, jumps and checkpoints. Not for cryptography."""

from . import _library
from ._bit_generator import BitGenerator
from ._generator import Generator
from ._library import Error

__all__ = ["BitGenerator", "Error", "Generator", "simd"]
__version__: str = _library.version().decode()

# Pickles record these names, and must outlive the private modules.
BitGenerator.__module__ = Error.__module__ = Generator.__module__ = __name__


def simd() -> str:
    """The kernel in use: "avx512", "avx2" or "scalar". All give the same numbers."""
    name: bytes = _library.simd()
    return name.decode()
