from os import PathLike
from typing import Any, TypeAlias

# Anything with the buffer protocol. No type says that before Python 3.12, and NumPy's arrays do not
# declare it there.
Buffer: TypeAlias = Any

StrPath: TypeAlias = str | PathLike[str]
