"""Drives the echo at the URL given with the websockets library, and prints what it agreed and how it closed."""
import asyncio
import random
import sys

import websockets
from websockets.extensions.permessage_deflate import ClientPerMessageDeflateFactory as Deflate


async def converse(url, **options):
    async with websockets.connect(url, max_size=None, **options) as socket:
        for size in (0, 1, 125, 126, 400, 65535, 65536, 1 << 20):
            for message in ("é😀" * size, random.Random(size).randbytes(size)):
                await socket.send(message)
                assert await socket.recv() == message, size
        await socket.send(["in ", "three ", "parts"])
        assert await socket.recv() == "in three parts"
        await (await socket.ping(b"there?"))
    print([extension.name for extension in socket.extensions], socket.close_code)


async def overflow(url, **options):
    async with websockets.connect(url, **options) as socket:
        try:
            await socket.send(bytes((16 << 20) + 1))
        except websockets.ConnectionClosed:
            pass
        await socket.wait_closed()
    print(socket.close_code)


async def main(url):
    await converse(url, compression=None)
    await converse(url)
    await converse(url, extensions=[Deflate(server_max_window_bits=9, client_max_window_bits=9)])
    await overflow(url, compression=None)
    await overflow(url)


asyncio.run(main(sys.argv[1]))
