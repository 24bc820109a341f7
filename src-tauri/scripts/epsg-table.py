"""Rewrites Sherd's table of coordinate systems from PROJ's copy of the EPSG dataset.

It needs Linux and pyproj's wheel, which holds PROJ and its database. docs/locations.md has the commands, and
model/data/epsg/README.md describes the files.
"""

import ctypes
import math
import re
import warnings
from pathlib import Path

import pyproj
from pyproj.exceptions import CRSError

FOLDER = Path(__file__).parent / "../crates/model/data/epsg"
KINDS = ["PROJECTED_CRS", "GEOGRAPHIC_2D_CRS", "GEOGRAPHIC_3D_CRS", "GEOCENTRIC_CRS", "COMPOUND_CRS"]
ARC_SECOND = math.pi / 648_000
# A number that stands alone, and so is no part of a name or a code.
NUMBER = re.compile(r"(?<=[=,])-?\d[\d.]*(?:e-?\d+)?(?=[ ,\]]|$)")
# The steps of a pipeline that move nothing on the globe.
NEUTRAL = {"pipeline", "unitconvert", "axisswap", "push", "pop", "noop", "set"}


class Operations:
    """The transformations among which PROJ chooses when it has no grids. pyproj does not list exactly these."""

    PARTIAL_INTERSECTION = 1
    DISCARD_IF_MISSING_GRID = 1

    def __init__(self):
        self.library = ctypes.CDLL(str(next(Path(pyproj.__file__).parent.with_suffix(".libs").glob("libproj*"))))
        self.context = self.call("context_create")
        folder = pyproj.datadir.get_data_dir().encode()
        self.call("context_set_search_paths", self.context, 1, (ctypes.c_char_p * 1)(folder))
        self.call("context_set_database_path", self.context, folder + b"/proj.db", None, None)
        self.call("log_level", self.context, 0)
        self.factory = self.call("create_operation_factory_context", self.context, None)
        for option, value in [
            ("spatial_criterion", self.PARTIAL_INTERSECTION),
            ("grid_availability_use", self.DISCARD_IF_MISSING_GRID),
        ]:
            self.call("operation_factory_context_set_" + option, self.context, self.factory, value)
        self.wgs84 = self.call("create", self.context, b"EPSG:4326")

    def call(self, name, *arguments, gives=ctypes.c_void_p):
        function = getattr(self.library, "proj_" + name)
        function.restype = gives
        result = function(*arguments)
        return ctypes.c_void_p(result) if gives is ctypes.c_void_p else result

    def to_wgs84(self, code, bounds):
        """Each operation's pipeline, accuracy, bounds and area's name, and whether it is only a ballpark."""
        self.call("operation_factory_context_set_area_of_interest", self.context, self.factory, *map(ctypes.c_double, bounds))
        source = self.call("create", self.context, f"EPSG:{code}".encode())
        found = self.call("create_operations", self.context, source, self.wgs84, self.factory)
        for place in range(self.call("list_get_count", found, gives=ctypes.c_int)):
            operation = (self.context, self.call("list_get", self.context, found, place))
            sides, area = [ctypes.c_double() for _ in range(4)], ctypes.c_char_p()
            self.call("get_area_of_use", *operation, *map(ctypes.byref, [*sides, area]))
            pipeline = self.call("as_proj_string", *operation, 0, None, gives=ctypes.c_char_p)
            if pipeline:
                yield (
                    pipeline.decode(),
                    self.call("coordoperation_get_accuracy", *operation, gives=ctypes.c_double),
                    [side.value for side in sides],
                    (area.value or b"").decode(),
                    self.call("coordoperation_has_ballpark_transformation", *operation, gives=ctypes.c_int),
                )


def numbers(*values):
    return " ".join(f"{value + 0.0:.12g}" for value in values)


def meridian_of(crs):
    meridian = crs.prime_meridian
    return math.degrees(meridian.longitude * meridian.unit_conversion_factor)


def helmert(terms):
    """Seven parameters, with rotations of the position vector. A pivot becomes part of the translation."""
    get = lambda *names: [float(terms.get(name, 0)) for name in names]
    sign = -1 if terms.get("convention") == "coordinate_frame" else 1
    move, turn, (ppm,) = get("x", "y", "z"), [sign * angle for angle in get("rx", "ry", "rz")], get("s")
    (x, y, z), (rx, ry, rz) = get("px", "py", "pz"), [angle * ARC_SECOND for angle in turn]
    turned = [x - rz * y + ry * z, rz * x + y - rx * z, -ry * x + rx * y + z]
    move = [by + before - (1 + ppm / 1e6) * after for by, before, after in zip(move, (x, y, z), turned)]
    return numbers(*move, *turn, ppm)


def steps_of(pipeline, meridian):
    """The steps from longitudes east of Greenwich to WGS 84."""
    steps, offset = [], [-meridian * 3600, 0]

    def add(*step):
        if max(map(abs, offset)) > 1e-4:
            steps.append("offset " + numbers(*offset))
        offset[:] = [0, 0]
        steps.extend(step)

    for step in pipeline.split("+step"):
        terms = dict(word[1:].partition("=")[::2] for word in step.split())
        method, back, sign = terms["proj"], "-" * ("inv" in terms), -1 if "inv" in terms else 1
        figure = " ".join(f"+{name}={terms[name]}" for name in ("ellps", "a", "b", "rf", "f", "R", "pm") if name in terms)
        if method == "longlat":
            offset[0] -= sign * 3600 * meridian_of(pyproj.CRS("+proj=longlat " + figure))
        elif method == "geogoffset":
            offset[:] = [so_far + sign * float(terms.get(name, 0)) for so_far, name in zip(offset, ("dlon", "dlat"))]
        elif method == "cart":
            ellipsoid = pyproj.CRS("+proj=longlat " + figure).ellipsoid
            add(f"{back}geocentric {numbers(ellipsoid.semi_major_metre, ellipsoid.semi_minor_metre)}")
        elif method in ("helmert", "molobadekas"):
            add(f"{back}helmert {helmert(terms)}")
        elif method not in NEUTRAL:
            raise SystemExit(f"Sherd has no step like {method}, in {pipeline}")
    add()
    return steps


class Table:
    """Lines that are each kept once, and referred to by their place."""

    def __init__(self):
        self.lines = {}

    def place(self, *fields):
        assert not any("|" in field or "\n" in field for field in fields), fields
        return str(self.lines.setdefault("|".join(fields), len(self.lines)))

    def write(self, name):
        (FOLDER / name).write_text("".join(line + "\n" for line in self.lines), encoding="utf-8")


def definition(write):
    try:
        return write() or ""
    except CRSError:
        return ""


def name_in(wkt):
    return wkt.split('"')[1] if wkt else ""


class Tables:
    def __init__(self):
        self.systems, self.areas, self.forms, self.shifts = Table(), Table(), Table(), Table()
        self.operations, self.known_shifts = Operations(), {}

    def shifts_of(self, code, base, bounds):
        key = (code, bounds)
        if key not in self.known_shifts:
            self.known_shifts[key] = " ".join(dict.fromkeys(self.each_shift(code, base, bounds)))
        return self.known_shifts[key]

    def each_shift(self, code, base, bounds):
        for pipeline, accuracy, sides, area, is_ballpark in self.operations.to_wgs84(code, bounds):
            if not is_ballpark:
                steps = steps_of(pipeline, meridian_of(base))
                stated = numbers(accuracy) if accuracy >= 0 else ""
                yield self.shifts.place(numbers(*sides), stated, "offshore" * ("- offshore" in area), ";".join(steps))

    def form_of(self, flat, texts):
        """The place of the three definitions with their names and numbers taken out, and those numbers."""
        proj = definition(flat.to_proj4).replace(" +type=crs", "")
        proj = re.sub(r" \+(towgs84|vunits|geoidgrids|geoid_crs)=\S+", "", proj)
        # proj4rs knows this ellipsoid by no name.
        forms = [proj.replace("+ellps=GSK2011", "+a=6378136.5 +rf=298.2564151")]
        for text in texts:
            text = text.replace(f'"{name_in(text)}"', '"{name}"', 1)
            text = re.sub(r"(?<=,)GEOGCS\[.*\](?=,PROJECTION)", "{base}", text)
            forms.append(re.sub(r'"EPSG","\d+"]]$', '"EPSG","{code}"]]', text))
        values = {}
        # 0 and 1 are so common that they stay in the form.
        place = lambda number: "{%d}" % values.setdefault(number.removesuffix(".0"), len(values))
        slot = lambda found: found[0] if float(found[0]) in (0, 1) else place(found[0])
        return self.forms.place(*(NUMBER.sub(slot, form) for form in forms)), " ".join(values)

    def add(self, code):
        crs = pyproj.CRS.from_epsg(code)
        flat = crs.sub_crs_list[0] if crs.is_compound else crs
        if not crs.area_of_use or not flat.geodetic_crs:
            return
        sort = "x" if flat.is_geocentric else "p" if flat.is_projected else "g"
        flat = flat if flat.is_geocentric or len(flat.axis_info) == 2 else flat.to_2d()
        base, bounds, axis = flat.geodetic_crs, crs.area_of_use.bounds, flat.axis_info[0]
        marks = sort + "d" * crs.is_deprecated + "h" * (crs.is_compound or len(crs.axis_info) > 2)
        unit = math.degrees(axis.unit_conversion_factor) if sort == "g" else axis.unit_conversion_factor
        texts = [definition(lambda: flat.to_wkt(dialect)) for dialect in ("WKT1_GDAL", "WKT1_ESRI")]
        base_code = code_of(base) or code
        self.systems.place(
            str(code),
            crs.name,
            name_in(texts[1]),
            marks,
            "".join(axis.direction[0] for axis in flat.axis_info[:2]),
            numbers(unit),
            str(base_code),
            numbers(meridian_of(base)),
            self.areas.place(numbers(*bounds), " ".join(crs.area_of_use.name.split())),
            *self.form_of(flat, texts),
            "" if sort == "x" else self.shifts_of(base_code, base, bounds),
        )


def code_of(crs):
    return crs.to_json_dict().get("id", {}).get("code") or crs.to_epsg(50)


def main():
    warnings.simplefilter("ignore", UserWarning)
    tables = Tables()
    for code in sorted({int(code) for kind in KINDS for code in pyproj.get_codes("EPSG", kind, allow_deprecated=True)}):
        tables.add(code)
    for name in ("systems", "areas", "forms", "shifts"):
        getattr(tables, name).write(name + ".txt")
    print(f"PROJ {pyproj.proj_version_str}, EPSG {pyproj.database.get_database_metadata('EPSG.VERSION')}")


main()
