"""The numbers of R's serialisation format (R Internals, section 1.8), which the reader and the writer share."""

# Every item starts with a word of flags: its type in the lowest byte, then these bits, then R's general-purpose bits.
TYPE_MASK, IS_OBJECT, HAS_ATTRIBUTES, HAS_TAG = 0xFF, 1 << 8, 1 << 9, 1 << 10
IS_LATIN1, IS_UTF8, IS_S4, IS_ASCII = 1 << 14, 1 << 15, 1 << 16, 1 << 18
REFERENCE_SHIFT = 8  # a reference keeps its index above the type, if it fits there
VERSION_MASK = 0xFFFFFF  # a version of R has a byte for each of its three numbers

# The types that occur only in the stream.
STRING = 9
ALTREP, LIST_WITH_ATTRIBUTES, CALL_WITH_ATTRIBUTES, SHARED_USE, SHARED = 238, 239, 240, 243, 244
NULL, REFERENCE = 254, 255
SINGLETONS = (241, 242, 250, 251, 252, 253)  # the base, empty and global environments, and such markers
NAMED_ENVIRONMENTS = (247, 248, 249)  # persistent references, packages and namespaces

PORTABLE, NATIVE = b"X\n", b"B\n"  # what a stream starts with: big-endian, or in this machine's byte order
ASCII = b"A"  # or as text
BYTE_ORDERS = {PORTABLE: ">", NATIVE: "="}
