#!/usr/bin/env python3
"""Turns the output of `tmux capture-pane -e -p -N` into SVG, to look at a screen in colour.

usage: screenshot.py [--light] <capture >picture.svg
"""
import re
import sys
import unicodedata
from dataclasses import dataclass, replace
from itertools import groupby
from xml.sax.saxutils import escape

WIDTH, HEIGHT, MARGIN = 9, 19, 10
BASIC = ("000000 cd3131 0dbc79 e5c510 2472c8 bc3fbc 11a8cd e5e5e5 "
         "666666 f14c4c 23d18b f5f543 3b8eea d670d6 29b8db ffffff").split()
# Drawn, not typeset, so that they join up in any font: x, y, width and height in cells, opacity.
SHAPES = {
    "│": (0.45, 0, 0.12, 1, 1), "┃": (0.33, 0, 0.34, 1, 1), "─": (0, 0.48, 1, 0.06, 1),
    "━": (0, 0.42, 1, 0.16, 1), "░": (0, 0, 1, 1, 0.25), "▒": (0, 0, 1, 1, 0.45), "▓": (0, 0, 1, 1, 0.7),
    **{block: (0, 1 - eighths / 8, 1, eighths / 8, 1) for eighths, block in enumerate("▁▂▃▄▅▆▇█", 1)},
}


@dataclass(frozen=True)
class Style:
    foreground: str | None = None
    background: str | None = None
    flags: frozenset[int] = frozenset()


def palette(number: int) -> str:
    if number < 16:
        return "#" + BASIC[number]
    if number >= 232:
        return "#" + f"{8 + 10 * (number - 232):02x}" * 3
    steps = ((number - 16) // 36, (number - 16) // 6 % 6, (number - 16) % 6)
    return "#" + "".join(f"{step and 55 + 40 * step:02x}" for step in steps)


def restyle(style: Style, codes: list[int]) -> Style:
    while codes:
        code = codes.pop(0)
        side = "foreground" if code // 10 in (3, 9) else "background"
        if code == 0:
            style = Style()
        elif code < 10:
            style = replace(style, flags=style.flags | {code})
        elif code < 30:
            style = replace(style, flags=style.flags - ({1, 2} if code == 22 else {code - 20}))
        elif code % 10 == 8:
            style, codes = replace(style, **{side: palette(codes[1])}), codes[2:]
        else:
            colour = None if code % 10 == 9 else palette(code % 10 + (8 if code >= 90 else 0))
            style = replace(style, **{side: colour})
    return style


def read_cells(capture: str) -> list[list[tuple[Style, str]]]:
    rows: list[list[tuple[Style, str]]] = [[]]
    style = Style()
    for codes, character in re.findall(r"\033\[([0-9;]*m)|(.)", capture.rstrip("\n"), re.S):
        if codes:
            style = restyle(style, [int(code or 0) for code in codes[:-1].split(";")])
        elif character == "\n":
            rows.append([])
        elif not unicodedata.combining(character):
            wide = unicodedata.east_asian_width(character) in "WF"
            rows[-1] += [(style, character)] + [(style, " ")] * wide
    return rows


def box(x: float, y: float, width: float, height: float, colour: str, opacity: float = 1) -> str:
    return (f'<rect x="{MARGIN + x * WIDTH:g}" y="{MARGIN + y * HEIGHT:g}" width="{width * WIDTH:g}" '
            f'height="{height * HEIGHT:g}" fill="{colour}"' + (f' opacity="{opacity}"/>' if opacity < 1 else "/>"))


def draw_run(x: int, y: int, style: Style, text: str, ink: str, paper: str) -> list[str]:
    foreground, background = style.foreground or ink, style.background or paper
    if 7 in style.flags:
        foreground, background = background, foreground
    opacity = 0.55 if 2 in style.flags else 1
    parts = [box(x, y, len(text), 1, background)] if background != paper else []
    if 4 in style.flags:
        parts.append(box(x, y + 0.92, len(text), 0.05, foreground))
    for shape, run in groupby(enumerate(text, x), lambda cell: SHAPES.get(cell[1])):
        cells = [cell for cell in run if cell[1] != " "]
        if shape:
            spans = [(cells[0][0], len(cells))] if shape[2] == 1 else [(at, shape[2]) for at, _ in cells]
            parts += [box(at + shape[0], y + shape[1], width, shape[3], foreground, shape[4] * opacity)
                      for at, width in spans]
        elif cells:
            look = f'fill="{foreground}"' + ' font-weight="bold"' * (1 in style.flags)
            letters = "".join(f'<tspan x="{MARGIN + at * WIDTH}">{escape(letter)}</tspan>' for at, letter in cells)
            look += f' opacity="{opacity}"' * (opacity < 1)
            parts.append(f'<text y="{MARGIN + y * HEIGHT + 14}" {look}>{letters}</text>')
    return parts


def picture(capture: str, light: bool) -> str:
    ink, paper = ("#1c1c1c", "#ffffff") if light else ("#d8d8d8", "#14161a")
    rows = read_cells(capture)
    width, height = max(map(len, rows)) * WIDTH + 2 * MARGIN, len(rows) * HEIGHT + 2 * MARGIN
    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" font-size="15" '
             'font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" shape-rendering="crispEdges">',
             f'<rect width="100%" height="100%" rx="6" fill="{paper}"/>']
    for y, row in enumerate(rows):
        x = 0
        for style, run in groupby(row, lambda cell: cell[0]):
            text = "".join(character for _, character in run)
            parts += draw_run(x, y, style, text, ink, paper)
            x += len(text)
    return "\n".join(parts + ["</svg>\n"])


if __name__ == "__main__":
    sys.stdout.write(picture(sys.stdin.read(), "--light" in sys.argv))
