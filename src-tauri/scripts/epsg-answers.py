"""Records PROJ's answers for every EPSG system, which the model's tests hold Sherd's against.

It shares no code with epsg-table.py, so that a mistake there cannot repeat here. It needs the same pyproj.

A line has the code, the metres to a unit, and the west, south, east and north of the area. Then come five points
of the area, each as PROJ's x and y, the accuracy that it states (? for none), and the metres east and north by
which its way back misses the point. A point that PROJ cannot transform is a dash.
"""

import gzip
import math
from pathlib import Path

import pyproj
from pyproj.exceptions import ProjError

OUTPUT = Path(__file__).parent / "../crates/model/tests/proj-answers.txt.gz"
PLACES = [(0.5, 0.5), (0.13, 0.11), (0.87, 0.17), (0.19, 0.89), (0.83, 0.81)]
METRES_PER_DEGREE = 111_320


def answer(transformer, longitude, latitude, decimals):
    x, y = transformer.transform(longitude, latitude, errcheck=True)
    try:
        accuracy = transformer.get_last_used_operation().accuracy
    except ProjError:
        accuracy = transformer.accuracy
    back = transformer.transform(x, y, direction="INVERSE", errcheck=True)
    east = ((back[0] - longitude + 180) % 360 - 180) * math.cos(math.radians(latitude))
    missed = " ".join(str(round(part * METRES_PER_DEGREE)) for part in (east, back[1] - latitude))
    return f"{x:.{decimals}f} {y:.{decimals}f} {'?' if accuracy < 0 else format(accuracy, 'g')} {missed}"


def line(code):
    crs = pyproj.CRS.from_epsg(code)
    west, south, east, north = crs.area_of_use.bounds
    east += 360 if east < west else 0
    unit = crs.axis_info[0].unit_conversion_factor * (6_378_137 if crs.is_geographic else 1)
    try:
        transformer = pyproj.Transformer.from_crs(4326, crs.to_2d(), always_xy=True)
    except ProjError:
        transformer = None
    parts = [f"{code} {unit:.6g} {west:g} {south:g} {east:g} {north:g}"]
    for across, up in PLACES:
        place = ((west + (east - west) * across + 180) % 360 - 180, south + (north - south) * up)
        try:
            parts.append(answer(transformer, *place, round(math.log10(unit)) + 1) if transformer else "-")
        except ProjError:
            parts.append("-")
    return "|".join(parts)


def main():
    pyproj.network.set_network_enabled(False)
    kinds = ["PROJECTED_CRS", "GEOGRAPHIC_2D_CRS", "GEOGRAPHIC_3D_CRS", "COMPOUND_CRS"]
    codes = sorted({int(code) for kind in kinds for code in pyproj.get_codes("EPSG", kind, allow_deprecated=True)})
    lines = [f"# PROJ {pyproj.proj_version_str}, with no grids. Made by src-tauri/scripts/epsg-answers.py."]
    lines += [line(code) for code in codes if pyproj.CRS.from_epsg(code).area_of_use]
    OUTPUT.write_bytes(gzip.compress("\n".join(lines).encode(), mtime=0))


main()
