"""The simplest password lock that a PDF can have: revision 2 of its standard handler."""

from hashlib import md5

PADDING = bytes.fromhex("28bf4e5e4e758a4164004e56fffa01082e2e00b6d0683e802f0ca9fe6453697a")
OWNER = bytes(range(32))
FILE_ID = bytes(range(16))
PERMISSIONS = -4


class Lock:
    def __init__(self, password):
        padded = (password.encode("latin-1") + PADDING)[:32]
        allowed = PERMISSIONS.to_bytes(4, "little", signed=True)
        self.key = md5(padded + OWNER + allowed + FILE_ID).digest()[:5]
        self.trailer = (
            f"/ID[<{FILE_ID.hex()}><{FILE_ID.hex()}>]/Encrypt<</Filter/Standard/V 1/R 2"
            f"/P {PERMISSIONS}/O<{OWNER.hex()}>/U<{_rc4(self.key, PADDING).hex()}>>>"
        )

    def encrypted(self, stream, object_number):
        return _rc4(md5(self.key + object_number.to_bytes(5, "little")).digest()[:10], stream)


def _rc4(key, data):
    state, j = list(range(256)), 0
    for i in range(256):
        j = (j + state[i] + key[i % len(key)]) % 256
        state[i], state[j] = state[j], state[i]
    result, i, j = bytearray(), 0, 0
    for byte in data:
        i = (i + 1) % 256
        j = (j + state[i]) % 256
        state[i], state[j] = state[j], state[i]
        result.append(byte ^ state[(state[i] + state[j]) % 256])
    return bytes(result)
