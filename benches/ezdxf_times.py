"""Prints the least of three times that ezdxf takes to read each file and draw it as SVG."""

import sys
import time

from ezdxf.addons.drawing import layout
from ezdxf.addons.drawing.frontend import Frontend
from ezdxf.addons.drawing.properties import RenderContext
from ezdxf.addons.drawing.svg import SVGBackend
from ezdxf.filemanagement import readfile


def seconds(path: str) -> float:
    start = time.perf_counter()
    document, backend = readfile(path), SVGBackend()
    Frontend(RenderContext(document), backend).draw_layout(document.modelspace())
    backend.get_string(layout.Page(420, 297))
    return time.perf_counter() - start


for name in sys.argv[1:]:
    try:
        print(min(seconds(name) for _ in range(3)), name, sep="\t")
    except ArithmeticError as error:
        print(f"ezdxf cannot draw {name}: {error}", file=sys.stderr)
