#!/usr/bin/env python3
"""Makes pictures/ with other programs, and pictures.tsv, which says what each file must show.

The tests read only the results. To make them again you need Pillow, pillow-heif, ImageMagick, heif-enc, exiftool,
jpegtran and tiffcp. Every picture is a card of four colours, and Little CMS says what a profile makes of them.
"""

import io
import os
import struct
import subprocess
import tempfile
import zlib
from pathlib import Path

import pillow_heif
from PIL import Image, ImageCms

HERE = Path(__file__).resolve().parent
COLORS = [(200, 70, 80), (70, 160, 90), (60, 90, 190), (210, 190, 110)]
rows = []


def card(colors=COLORS, size=(64, 32), mode="RGB"):
    picture = Image.new(mode, size)
    quarter = lambda x, y: (2 * x >= size[0]) + 2 * (2 * y >= size[1])
    picture.putdata([colors[quarter(x, y)] for y in range(size[1]) for x in range(size[0])])
    return picture


def keep(name, shown, command=None):
    """Stores a file, which `command` makes if it is given. `shown` is a picture or a part of an error."""
    if command:
        subprocess.run(command.replace("{}", name), shell=True, check=True, stdout=subprocess.DEVNULL)
    (HERE / "pictures" / name).write_bytes(Path(name).read_bytes())
    if isinstance(shown, str):
        return rows.append(f"{name}\terror: {shown}\n")
    width, height = shown.size
    shown = Image.alpha_composite(Image.new("RGBA", shown.size, "white"), shown.convert("RGBA"))
    places = [(x * width // 4, y * height // 4) for y in (1, 3) for x in (1, 3)]
    rows.append(f"{name}\t{width}x{height} " + " ".join("#%02x%02x%02x" % shown.getpixel(at)[:3] for at in places) + "\n")


def fixed(*numbers):
    return b"".join(struct.pack(">i", round(number * 65536)) for number in numbers)


def icc(kind, space, connection, tags):
    white = fixed(0.9642, 1, 0.8249)
    tags = {b"wtpt": b"XYZ \0\0\0\0" + white, **tags}
    table, data = struct.pack(">I", len(tags)), b""
    for name, body in tags.items():
        table += name + struct.pack(">II", 132 + 12 * len(tags) + len(data), len(body))
        data += body + bytes(-len(body) % 4)
    header = bytes(4) + b"\2\x10\0\0" + kind + space + connection + struct.pack(">6H", 2020, 1, 1, 0, 0, 0) + b"acsp"
    return struct.pack(">I", 128 + len(table + data)) + (header + bytes(28) + white).ljust(124, b"\0") + table + data


def in_srgb(picture, profile):
    return ImageCms.profileToProfile(picture, io.BytesIO(profile), ImageCms.createProfile("sRGB"), 1, "RGB")


def png_with(name, chunk, data, late=False):
    plain = Path("card.png").read_bytes()
    at = len(plain) - 12 if late else 33
    added = struct.pack(">I", len(data)) + chunk + data + struct.pack(">I", zlib.crc32(chunk + data))
    Path(name).write_bytes(plain[:at] + added + plain[at:])


def heic_with(name, picture, full_range_flag=1, **codes):
    picture.save(name, quality=90, save_nclx_profile=True, full_range_flag=full_range_flag, **codes)
    assert b"colrnclx" + struct.pack(">H", codes["color_primaries"]) in Path(name).read_bytes()


def exif(orientation):
    tags = Image.Exif()
    tags[0x112] = orientation
    return tags.tobytes()


def encoded(light):
    return round(255 * (12.92 * light if light <= 0.0031308 else 1.055 * light ** (1 / 2.4) - 0.055))


CURVE = b"para\0\0\0\0\0\3\0\0" + fixed(2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045)
PRIMARIES = {b"r": (0.5151, 0.2412, -0.0011), b"g": (0.292, 0.6922, 0.0419), b"b": (0.1571, 0.0666, 0.7841)}
P3 = icc(b"mntr", b"RGB ", b"XYZ ", {
    **{name + b"XYZ": b"XYZ \0\0\0\0" + fixed(*xyz) for name, xyz in PRIMARIES.items()},
    **{name + b"TRC": CURVE for name in PRIMARIES}})
GREY = icc(b"mntr", b"GRAY", b"XYZ ", {b"kTRC": b"curv\0\0\0\0\0\0\0\1\x01\xcd"})
CORNERS = [(255 - 50 * c - 60 * m - 10 * y - 120 * k, 128 - 30 * c + 50 * m, 128 - 40 * c + 60 * y)
           for c in (0, 1) for m in (0, 1) for y in (0, 1) for k in (0, 1)]
RAMP = bytes(range(256))
PRESS = icc(b"prtr", b"CMYK", b"Lab ", {
    b"A2B0": b"mft1\0\0\0\0\4\3\2\0" + fixed(1, 0, 0, 0, 1, 0, 0, 0, 1) + RAMP * 4 + bytes(sum(CORNERS, ())) + RAMP * 3})

(HERE / "pictures").mkdir(exist_ok=True)
os.chdir(tempfile.mkdtemp())
pillow_heif.register_heif_opener()
plain, odd, grey = card(), card(size=(51, 37)), card([30, 90, 150, 220], mode="L")
clear = card([color + (alpha,) for color, alpha in zip(COLORS, (255, 128, 0, 200))], mode="RGBA")
inks = card([(10, 150, 120, 20), (160, 20, 140, 30), (170, 120, 10, 0), (0, 0, 0, 200)], mode="CMYK")
wide, turned = in_srgb(plain, P3), plain.transpose(Image.ROTATE_270)
for name, picture in dict(card=plain, odd=odd, grey=grey, clear=clear, veil=clear.convert("LA")).items():
    picture.save(f"{name}.png")
plain.save("card.jpg", quality=98)

# Colour profiles
for ending in ["png", "jpg", "webp", "tif"]:
    plain.save(f"p3.{ending}", icc_profile=P3, lossless=True, compression="tiff_lzw", **({"quality": 98} if ending == "jpg" else {}))
    keep(f"p3.{ending}", wide)
keep("p3.bmp", wide, "convert p3.png {}")
png_with("p3-cicp.png", b"cICP", bytes([12, 13, 0, 1]))
keep("p3-cicp.png", wide)
png_with("p3-chrm.png", b"cHRM", struct.pack(">8I", 31270, 32900, 68000, 32000, 26500, 69000, 15000, 6000))
keep("p3-chrm.png", wide)
png_with("linear.png", b"gAMA", struct.pack(">I", 100000))
keep("linear.png", plain.point(lambda level: encoded(level / 255)))
plain.save("broken-profile.png", icc_profile=P3[:150])
keep("broken-profile.png", plain)
grey.save("grey-1.8.jpg", icc_profile=GREY, quality=98)
keep("grey-1.8.jpg", in_srgb(grey, GREY))
inks.save("cmyk.jpg", icc_profile=PRESS, quality=98)
inks.save("cmyk.tif", icc_profile=PRESS, compression="tiff_lzw")
inks.save("cmyk-bare.tif", compression="tiff_lzw")
keep("cmyk.jpg", in_srgb(inks, PRESS))
keep("cmyk.tif", in_srgb(inks, PRESS))
keep("ycck.jpg", in_srgb(inks, PRESS), "convert cmyk.tif -quality 98 {}")
keep("cmyk-bare.tif", inks.convert("RGB"))
# BT.2408 gives the signals of an 18% and an 83% grey card, which are 26 and 162 nits where white is 203.
for name, code, light_card in [("pq", 16, 0.56), ("hlg", 18, 0.71)]:
    signals = card([(round(255 * signal),) * 3 for signal in (0.38, light_card) * 2])
    heic_with(f"{name}.heic", signals, color_primaries=9, transfer_characteristics=code, matrix_coefficients=9)
    keep(f"{name}.heic", card([encoded(26 / 203), encoded(162 / 203)] * 2, mode="L"))
heic_with("p3-nclx.heic", plain, color_primaries=12, transfer_characteristics=13, matrix_coefficients=6)
keep("p3-nclx.heic", wide)
# With its nclx box blanked, only the HEVC stream says how to read this one.
heic_with("p3-stream.heic", plain, color_primaries=12, transfer_characteristics=13, matrix_coefficients=1, full_range_flag=0)
Path("p3-stream.heic").write_bytes(Path("p3-stream.heic").read_bytes().replace(b"colrnclx", b"freenclx"))
keep("p3-stream.heic", wide)

# Orientation
plain.save("exif.jpg", exif=exif(6), quality=98)
plain.save("exif.tif", exif=exif(6), compression="tiff_lzw")
keep("exif.tif", turned)
raw_profile = f"\nexif\n{len(exif(6)):8}\n{exif(6).hex()}\n".encode()
png_with("exif-text.png", b"zTXt", b"Raw profile type exif\0\0" + zlib.compress(raw_profile), late=True)
keep("exif-text.png", turned)
png_with("exif-late.png", b"eXIf", exif(6)[6:], late=True)
keep("exif-late.png", turned)
png_with("exif-long.png", b"eXIf", b"MM\0*\0\0\0\x08\0\1\1\x12\0\4\0\0\0\1\0\0\0\6\0\0\0\0")
keep("exif-long.png", turned)
plain.save("exif-prefixed.webp", lossless=True, exif=b"Exif\0\0" + exif(6))
keep("exif-prefixed.webp", turned)
for ending in ["jpg", "png"]:
    keep(f"xmp.{ending}", turned, f"exiftool -q -XMP-tiff:Orientation#=6 -o {{}} card.{ending}")
png_with("xmp-attribute.png", b"iTXt", b'XML:com.adobe.xmp\0\1\0\0\0' + zlib.compress(b'<a><b tiff:Orientation="6"/></a>'))
keep("xmp-attribute.png", turned)
keep("exif-only.heic", turned, "heif-enc -q 90 exif.jpg -o {}")
for code, turn in {2: Image.FLIP_LEFT_RIGHT, 4: Image.FLIP_TOP_BOTTOM, 5: Image.TRANSPOSE, 6: Image.ROTATE_270}.items():
    plain.save(f"turned-{code}.heic", exif=exif(code), quality=90)
    keep(f"turned-{code}.heic", plain.transpose(turn))

# HEIC
for name, shown, arguments in [
    ("card", plain, "-t 16 card.png"),
    ("odd", odd, "odd.png"),
    ("grey", grey, "grey.png"),
    ("clear", clear, "clear.png"),
    ("p3-icc", wide, "p3.png"),
    ("444", "this kind of HEIC is not supported", "-p chroma=444 card.png"),
]:
    keep(f"{name}.heic", shown, f"heif-enc -q 90 {arguments} -o {{}}")
keep("10-bit.heic", plain, "convert card.png PNG48:deep.png && heif-enc -q 90 deep.png -o {}")
pillow_heif.options.GRID_TILE_SIZE = 64
card(size=(150, 100)).save("p3-grid.heic", icc_profile=P3, quality=90)
keep("p3-grid.heic", in_srgb(card(size=(150, 100)), P3))

# TIFF, BMP and GIF
for name, shown, arguments in [
    ("16-bit", plain, "card.png -type truecolor -depth 16 -define tiff:endian=msb"),
    ("float", plain, "card.png -type truecolor -depth 32 -define quantum:format=floating-point"),
    ("palette", odd, "odd.png -type palette"),
    ("planar", plain, "card.png -type truecolor -interlace plane"),
    ("veil", clear.convert("LA"), "veil.png"),
    ("premultiplied", clear, "clear.png -type truecoloralpha -define tiff:alpha=associated"),
    ("pages", plain, "card.png grey.png -type truecolor"),
    ("lab", "this kind of TIFF is not supported", "card.png -colorspace lab"),
]:
    keep(f"{name}.tif", shown, f"convert {arguments} -compress zip {{}}")
keep("fax.tif", grey.point(lambda level: 255 * (level > 127)), "convert grey.png -threshold 50% -compress group4 {}")
keep("big.tif", wide, "tiffcp -8 p3.tif {}")
keep("big-palette.tif", odd, "tiffcp -8 -B palette.tif {}")
keep("ycbcr.tif", wide, "tiffcp -c jpeg:98 -r 16 p3.tif {}")
keep("tiled-planar.tif", "this kind of TIFF is not supported", "tiffcp -t -w 48 -l 48 -p separate p3.tif {}")
keep("raw.tif", "raw format is not supported", "exiftool -q -DNGVersion=1.4.0.0 -o {} planar.tif")
keep("rle.bmp", odd, "convert odd.png -type palette -compress rle BMP3:{}")
keep("frames.gif", plain, "convert card.png grey.png {}")

# Sound files that are not supported
keep("card.avif", "AVIF is not supported", "heif-enc -A card.png -o {}")
keep("arithmetic.jpg", "not supported (arithmetic coding)", "jpegtran -arithmetic -outfile {} card.jpg")

(HERE / "pictures.tsv").write_text("".join(rows))
