class Error(ValueError):
    """The library refused something; the message names the cause."""


class UnknownFileError(Error):
    """The bytes are no container that is known."""


class DamagedFileError(Error):
    """A container is cut short, or contradicts itself."""


class UnsupportedError(Error):
    """A format, a container or this build cannot do that."""
