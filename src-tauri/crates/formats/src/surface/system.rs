//! A GeoTIFF's coordinate system. Its keys are kept as they came, so that a result lies where its terrain did even if
//! Sherd cannot compute with the system.

use std::collections::BTreeMap;

use sherd_model::geometry::Crs;

use crate::{DeclaredCrs, gis::prj};

const MODEL_TYPE: u16 = 1024;
const PROJECTED: u16 = 1;
const GEOGRAPHIC: u16 = 2;
const RASTER_TYPE: u16 = 1025;
const PIXEL_IS_AREA: u16 = 1;
const PIXEL_IS_POINT: u16 = 2;
const GEOGRAPHIC_CODE: u16 = 2048;
const DATUM: u16 = 2050;
const SEMI_MAJOR_AXIS: u16 = 2057;
const SEMI_MINOR_AXIS: u16 = 2058;
const INVERSE_FLATTENING: u16 = 2059;
const TO_WGS84: u16 = 2062;
const PROJECTED_CODE: u16 = 3072;
const PROJECTED_CITATION: u16 = 3073;
const PROJECTION_CODE: u16 = 3074;
const METHOD: u16 = 3075;
const LINEAR_UNIT: u16 = 3076;
const LINEAR_UNIT_SIZE: u16 = 3077;
const METRE: u16 = 9001;
const USER_DEFINED: u16 = 32767;
const DOUBLES_TAG: u16 = 34736;
const TEXT_TAG: u16 = 34737;
/// What GDAL and ArcGIS put before well-known text, for a system that keys cannot express.
const WKT_MARK: &str = "ESRI PE String = ";

const METHODS: [(u16, &str); 8] = [
    (1, "tmerc"),
    (7, "merc"),
    (8, "lcc"),
    (9, "lcc"),
    (10, "laea"),
    (11, "aea"),
    (14, "stere"),
    (16, "sterea"),
];
/// PROJ's parameters, and the keys by which one method or another gives them.
const PARAMETERS: [(&str, &[u16]); 7] = [
    ("lat_0", &[3089, 3081, 3085]),
    ("lon_0", &[3088, 3080, 3084]),
    ("lat_1", &[3078]),
    ("lat_2", &[3079]),
    ("k_0", &[3092, 3093]),
    ("x_0", &[3082, 3086, 3090]),
    ("y_0", &[3083, 3087, 3091]),
];

#[derive(Debug, Clone, PartialEq)]
enum Key {
    Code(u16),
    Numbers(Vec<f64>),
    Text(String),
}

#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Keys(BTreeMap<u16, Key>);

impl Keys {
    /// After a header of four, each key is four numbers: its id, where its value is, how many, and the value or its place.
    pub fn read(directory: &[u16], doubles: &[f64], text: &str) -> Self {
        let key = |&[id, tag, count, value]: &[u16; 4]| {
            let range = usize::from(value)..usize::from(value) + usize::from(count);
            let key = match tag {
                0 if id != 0 => Key::Code(value),
                DOUBLES_TAG => Key::Numbers(doubles.get(range)?.to_vec()),
                TEXT_TAG => Key::Text(text.get(range)?.strip_suffix('|')?.to_owned()),
                _ => return None,
            };
            Some((id, key))
        };
        Self(directory.as_chunks().0.iter().skip(1).filter_map(key).collect())
    }

    pub fn pixel_is_point(&self) -> bool {
        self.code(RASTER_TYPE) == Some(PIXEL_IS_POINT)
    }

    fn of_codes<const N: usize>(codes: [(u16, u16); N]) -> Self {
        Self(codes.into_iter().map(|(id, code)| (id, Key::Code(code))).collect())
    }

    fn of_wkt(wkt: &str) -> Self {
        let mut keys = Self::of_codes([(MODEL_TYPE, USER_DEFINED)]);
        let line: String = wkt.chars().filter(|c| !c.is_control() && *c != '|').take(20_000).collect();
        keys.0.insert(PROJECTED_CITATION, Key::Text(format!("{WKT_MARK}{line}")));
        keys
    }

    fn code(&self, id: u16) -> Option<u16> {
        if let Key::Code(code) = self.0.get(&id)? { Some(*code) } else { None }
    }

    fn numbers(&self, id: u16) -> &[f64] {
        if let Some(Key::Numbers(numbers)) = self.0.get(&id) { numbers } else { &[] }
    }

    fn epsg(&self, id: u16) -> Option<Crs> {
        format!("EPSG:{}", self.code(id).filter(|code| *code != USER_DEFINED)?).parse().ok()
    }

    fn wkt(&self) -> Option<&str> {
        if let Key::Text(text) = self.0.get(&PROJECTED_CITATION)? {
            text.strip_prefix(WKT_MARK)
        } else {
            None
        }
    }

    fn metres_per_unit(&self) -> f64 {
        match self.code(LINEAR_UNIT) {
            Some(9002) => 0.3048,
            Some(9003) => 1200.0 / 3937.0,
            Some(9036) => 1000.0,
            _ => self.numbers(LINEAR_UNIT_SIZE).first().copied().filter(|size| *size > 0.0).unwrap_or(1.0),
        }
    }

    /// The ellipsoid and its shift, as PROJ's parameters.
    fn datum(&self) -> Option<String> {
        // EPSG numbers a datum 2000 above its geographic system.
        let of_datum = || format!("EPSG:{}", self.code(DATUM)?.checked_sub(2000)?).parse().ok();
        let known: Option<Crs> = self.epsg(GEOGRAPHIC_CODE).or_else(of_datum).filter(Crs::is_geographic);
        if let Some(definition) = known.as_ref().and_then(Crs::proj_string) {
            return Some(definition.replace("+proj=longlat", "").trim().to_owned());
        }
        let shape = match (self.numbers(INVERSE_FLATTENING), self.numbers(SEMI_MINOR_AXIS)) {
            ([inverse], _) if *inverse > 0.0 => format!("+rf={inverse}"),
            (_, [minor]) => format!("+b={minor}"),
            _ => return None,
        };
        let shift: Vec<String> = self.numbers(TO_WGS84).iter().map(f64::to_string).collect();
        let shift = if shift.is_empty() { String::new() } else { format!(" +towgs84={}", shift.join(",")) };
        Some(format!("+a={} {shape}{shift}", self.numbers(SEMI_MAJOR_AXIS).first()?))
    }

    fn projection(&self) -> Option<String> {
        let unit = self.metres_per_unit();
        let method = match self.code(PROJECTION_CODE) {
            Some(code @ 16001..=16060) => format!("utm +zone={}", code - 16000),
            Some(code @ 16101..=16160) => format!("utm +zone={} +south", code - 16100),
            _ => {
                let (code, name) = METHODS.iter().find(|(code, _)| Some(*code) == self.code(METHOD))?;
                let parameter = |(name, ids): &(&str, &[u16])| {
                    let value = ids.iter().find_map(|id| self.numbers(*id).first())?;
                    Some(match (*code, *name) {
                        (7, "lat_1") => format!(" +lat_ts={value}"),
                        (9, "lat_0") => format!(" +lat_0={value} +lat_1={value}"),
                        (_, "x_0" | "y_0") => format!(" +{name}={}", value * unit),
                        _ => format!(" +{name}={value}"),
                    })
                };
                format!("{name}{}", PARAMETERS.iter().filter_map(parameter).collect::<String>())
            }
        };
        Some(format!("+proj={method} {} +to_meter={unit}", self.datum()?))
    }

    fn crs(&self) -> Option<Crs> {
        if let Some(wkt) = self.wkt() {
            return crs_of_wkt(wkt);
        }
        let has = |id| self.code(id).is_some();
        // A projection with no code of its own still names its datum, but is not in degrees.
        if self
            .code(MODEL_TYPE)
            .map_or(has(GEOGRAPHIC_CODE) && !has(PROJECTED_CODE), |model| model == GEOGRAPHIC)
        {
            let own = || format!("+proj=longlat {}", self.datum()?).parse().ok();
            // Degrees on an unknown datum are still degrees.
            return self.epsg(GEOGRAPHIC_CODE).filter(Crs::is_geographic).or_else(own).or(Some(Crs::WGS84));
        }
        self.epsg(PROJECTED_CODE).or_else(|| self.projection()?.parse().ok())
    }

    /// An equal-area projection on WGS 84 gets keys that any program reads; other definitions go as GDAL keeps them.
    fn of_proj(definition: &str) -> Self {
        let value = |name: &str| {
            definition
                .split_whitespace()
                .find_map(|word| word.strip_prefix('+')?.strip_prefix(name)?.strip_prefix('='))
        };
        if (value("proj"), value("datum"), value("units")) != (Some("laea"), Some("WGS84"), Some("m")) {
            return Self::of_wkt(&format!(
                "PROJCS[\"unknown\",GEOGCS[\"unknown\",DATUM[\"unknown\",SPHEROID[\"WGS84\",6378137,298.257223563]],\
                 PRIMEM[\"Greenwich\",0],UNIT[\"degree\",0.0174532925199433]],PROJECTION[\"custom_proj4\"],\
                 UNIT[\"metre\",1],EXTENSION[\"PROJ4\",\"{definition}\"]]"
            ));
        }
        let mut keys = Self::of_codes([
            (MODEL_TYPE, PROJECTED),
            (GEOGRAPHIC_CODE, 4326),
            (PROJECTED_CODE, USER_DEFINED),
            (PROJECTION_CODE, USER_DEFINED),
            (METHOD, 10),
            (LINEAR_UNIT, METRE),
        ]);
        for (name, ids) in PARAMETERS {
            keys.0
                .extend(value(name).and_then(|text| Some((ids[0], Key::Numbers(vec![text.parse().ok()?])))));
        }
        keys
    }
}

fn crs_of_wkt(wkt: &str) -> Option<Crs> {
    if let Some((_, rest)) = wkt.split_once("EXTENSION[\"PROJ4\",\"").filter(|_| wkt.contains("custom_proj4"))
    {
        return rest.split('"').next()?.parse().ok();
    }
    match prj::recognise(wkt) {
        DeclaredCrs::Known(crs) => Some(crs),
        DeclaredCrs::Unknown(_) => wkt.trim_start().starts_with("GEOGC").then_some(Crs::WGS84),
    }
}

/// The default is a raster that says nothing of its system.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct System {
    crs: Option<Crs>,
    keys: Keys,
}

impl From<Crs> for System {
    fn from(crs: Crs) -> Self {
        let keys = match (&crs, if let Crs::Epsg(code) = crs { u16::try_from(code).ok() } else { None }) {
            (_, Some(code)) if crs.is_geographic() => {
                Keys::of_codes([(MODEL_TYPE, GEOGRAPHIC), (GEOGRAPHIC_CODE, code)])
            }
            (_, Some(code)) => Keys::of_codes([(MODEL_TYPE, PROJECTED), (PROJECTED_CODE, code)]),
            (Crs::Proj(definition), _) => Keys::of_proj(definition),
            _ => Keys::default(),
        };
        Self { crs: Some(crs), keys }
    }
}

impl System {
    pub(super) fn from_keys(mut keys: Keys) -> Self {
        keys.0.remove(&RASTER_TYPE);
        Self { crs: keys.crs(), keys }
    }

    pub(super) fn from_wkt(wkt: &str) -> Self {
        match prj::recognise(wkt) {
            DeclaredCrs::Known(crs) => crs.into(),
            DeclaredCrs::Unknown(_) if wkt.contains('[') => Self::from_keys(Keys::of_wkt(wkt)),
            DeclaredCrs::Unknown(_) => Self::default(),
        }
    }

    /// `None` if the file names none, or one that Sherd cannot make out.
    pub fn crs(&self) -> Option<&Crs> {
        self.crs.as_ref()
    }

    /// The length of its unit, as far as the file says.
    pub fn metres_per_unit(&self) -> f64 {
        let of_wkt = |wkt: &str| wkt.rsplit_once("UNIT[")?.1.split([',', ']']).nth(1)?.trim().parse().ok();
        self.keys
            .wkt()
            .and_then(of_wkt)
            .filter(|size| *size > 0.0)
            .unwrap_or_else(|| self.keys.metres_per_unit())
    }

    /// The key directory, its numbers and its text, if there is anything to say.
    pub(super) fn tags(&self) -> Option<(Vec<u16>, Vec<f64>, String)> {
        let mut keys = Some(self.keys.0.clone()).filter(|keys| !keys.is_empty())?;
        keys.insert(RASTER_TYPE, Key::Code(PIXEL_IS_AREA));
        let (mut directory, mut doubles, mut text) =
            (vec![1, 1, 0, keys.len() as u16], Vec::new(), String::new());
        for (id, key) in keys {
            match key {
                Key::Code(code) => directory.extend([id, 0, 1, code]),
                Key::Numbers(numbers) => {
                    directory.extend([id, DOUBLES_TAG, numbers.len() as u16, doubles.len() as u16]);
                    doubles.extend(numbers);
                }
                Key::Text(own) => {
                    directory.extend([id, TEXT_TAG, own.chars().count() as u16 + 1, text.len() as u16]);
                    text.extend(
                        own.chars().map(|c| if c.is_ascii() && c != '\0' { c } else { '?' }).chain(['|']),
                    );
                }
            }
        }
        Some((directory, doubles, text))
    }
}
