//! Outlines, distances and groups, on shapes whose true form is known.

#![allow(clippy::unwrap_used)]

use std::f32::consts::TAU;

use fastrand::Rng;
use sherd_analysis::shape::{
    Descriptor, Hints, NoObject, Outline, Pixels, least_distance, overview, silhouette,
};

const WIDTH: usize = 320;
const HEIGHT: usize = 240;

fn paint(shade: impl FnMut((f32, f32)) -> f32) -> Vec<u8> {
    let centres = (0..WIDTH * HEIGHT).map(|at| ((at % WIDTH) as f32 + 0.5, (at / WIDTH) as f32 + 0.5));
    centres.map(shade).map(|shade| shade as u8).collect()
}

fn trace(bytes: &[u8], hints: Hints) -> Result<Outline, NoObject> {
    silhouette(&Pixels { width: WIDTH, height: HEIGHT, bytes }, hints)
}

/// How far a point is outside a three-lobed object.
fn outside((x, y): (f32, f32)) -> f32 {
    (x - 170.0).hypot(y - 100.0) - 55.0 - 12.0 * (3.0 * (y - 100.0).atan2(x - 170.0)).cos()
}

fn worst_miss(outline: &Outline, outside: impl Fn((f32, f32)) -> f32) -> f32 {
    let points = outline.in_picture().into_iter();
    points.map(|[x, y]| outside((x * WIDTH as f32, y * HEIGHT as f32)).abs()).fold(0.0, f32::max)
}

#[test]
fn the_object_is_found_on_any_smooth_ground_beside_a_larger_scale_bar() {
    let mut random = Rng::with_seed(1);
    for (ground, object, slope, vignette, noise) in [
        (255.0, 0.0, 0.0, 0.0, 0.0),
        (10.0, 200.0, 0.0, 0.0, 12.0),
        (140.0, 40.0, 100.0, 0.0, 60.0),
        (230.0, 150.0, 0.0, 70.0, 10.0),
    ] {
        let picture = paint(|(x, y)| {
            let bar = (20.0..300.0).contains(&x) && (185.0..225.0).contains(&y);
            let speck = (x - 30.0).hypot(y - 30.0) < 8.0;
            let fall = ((x - 160.0).hypot(y - 120.0) / 200.0).powi(2);
            let ground = ground + slope * (x + y) / 560.0 - vignette * fall;
            (if bar || speck || outside((x, y)) < 0.0 { object } else { ground })
                + noise * (random.f32() - 0.5)
        });
        let miss = worst_miss(&trace(&picture, Hints::default()).unwrap(), outside);
        assert!(miss < 2.5, "{miss} pixels off on a ground of {ground}");
    }
}

#[test]
fn a_framed_line_drawing_with_a_gap_and_a_leader_line_is_filled() {
    let picture = paint(|(x, y)| {
        let line = outside((x, y)).abs() < 1.0 && !(169.0..172.0).contains(&x);
        let leader = (236.0..290.0).contains(&x) && y as usize == 100;
        let frame = x.min(y).min(320.0 - x).min(240.0 - y) < 1.0;
        if line || leader || frame { 0.0 } else { 255.0 }
    });
    assert!(worst_miss(&trace(&picture, Hints::default()).unwrap(), outside) < 3.0);
}

#[test]
fn an_object_may_touch_every_edge() {
    let outside = |(x, y): (f32, f32)| (((x - 160.0) / 161.0).hypot((y - 120.0) / 121.0) - 1.0) * 140.0;
    let picture = paint(|point| if outside(point) < 0.0 { 0.0 } else { 255.0 });
    assert!(worst_miss(&trace(&picture, Hints::default()).unwrap(), outside) < 2.0);
}

#[test]
fn hints_pick_another_object_and_drop_a_shadow() {
    let small = |(x, y): (f32, f32)| (x - 40.0).hypot(y - 190.0) - 25.0;
    let picture = paint(|(x, y)| match () {
        () if outside((x, y)) < 0.0 || small((x, y)) < 0.0 => 20.0,
        () if outside((x - 20.0, y - 15.0)) < 0.0 => 190.0,
        () => 250.0,
    });
    let traced = |sensitivity, pick| trace(&picture, Hints { sensitivity, pick }).unwrap();
    assert!(worst_miss(&traced(0.0, None), outside) > 10.0);
    assert!(worst_miss(&traced(-0.7, None), outside) < 2.0);
    assert!(worst_miss(&traced(0.0, Some([0.12, 0.8])), small) < 2.0);
}

#[test]
fn a_picture_with_no_object_says_so() {
    let mut random = Rng::with_seed(2);
    let refusal = |picture: Vec<u8>| trace(&picture, Hints::default()).unwrap_err();
    assert_eq!(refusal(paint(|(x, _)| 60.0 + x / 2.0)), NoObject::Blank);
    assert_eq!(refusal(paint(|_| 255.0 * random.f32())), NoObject::Blank);
    let spots =
        |(x, y): (f32, f32)| if (x % 40.0 - 20.0).hypot(y % 40.0 - 20.0) < 10.0 { 0.0 } else { 255.0 };
    assert_eq!(refusal(paint(spots)), NoObject::Scattered);
    let patches = |(x, y): (f32, f32)| f32::from(Rng::with_seed(x as u64 / 20 * 99 + y as u64 / 20).u8(..));
    assert_eq!(refusal(paint(patches)), NoObject::BusyGround);
    for (width, height) in [(0, 0), (1, 1), (5000, 1), (3, 900)] {
        let pixels = Pixels { width, height, bytes: &vec![0; width * height] };
        assert_eq!(silhouette(&pixels, Hints::default()), Err(NoObject::TooSmall));
    }
}

/// A lopsided star, a little different each time.
fn star(lobes: usize, random: &mut Rng) -> Vec<[f32; 2]> {
    let (depth, phase) = (0.25 + 0.05 * random.f32(), TAU * random.f32());
    let corner = |step: usize| {
        let angle = TAU * step as f32 / 300.0;
        let radius = 1.0 + depth * (lobes as f32 * angle).cos() + 0.04 * (2.0 * angle + phase).cos();
        [radius * angle.cos(), radius * angle.sin()]
    };
    (0..300).map(corner).collect()
}

fn describe(corners: &[[f32; 2]]) -> Descriptor {
    Descriptor::of(&Outline::drawn(corners, 1.0).unwrap())
}

#[test]
fn distance_ignores_size_position_turn_mirroring_and_start() {
    let mut random = Rng::with_seed(3);
    for round in 0..40 {
        let corners = star(3 + round % 4, &mut random);
        let (scale, (sin, cos)) = (0.1 + 5.0 * random.f32(), (TAU * random.f32()).sin_cos());
        let flip = if random.bool() { -scale } else { scale };
        let moved = |[x, y]: &[f32; 2]| [flip * (x * cos - y * sin) + 3.0, scale * (x * sin + y * cos) - 2.0];
        let mut copy: Vec<_> = corners.iter().map(moved).collect();
        copy.rotate_left(random.usize(..300));
        let [shape, copy, other] =
            [corners, copy, star(4 + round % 4, &mut random)].map(|corners| describe(&corners));
        assert!(shape.distance(&copy) < 0.02 && shape.distance(&other) > 0.3);
        assert_eq!(shape.distance(&other), other.distance(&shape));
        assert_eq!(least_distance(&[&shape], &[&other, &copy]), Some(shape.distance(&copy)));
    }
}

#[test]
fn planted_families_are_recovered_and_links_stay_within_them() {
    let mut random = Rng::with_seed(4);
    for count in [40, 1000] {
        let views: Vec<_> = (0..count).map(|index| [describe(&star(3 + index % 4, &mut random))]).collect();
        let objects: Vec<&[Descriptor]> = views.iter().map(|views| &views[..]).collect();
        let families = overview(&objects, 4);
        assert_eq!(families, overview(&objects, 4));
        for family in &families {
            let mut members = family.members.clone();
            members.sort_unstable();
            assert_eq!(members, (members[0] % 4..count).step_by(4).collect::<Vec<_>>());
            assert!(family.dots.iter().all(|[x, y, deviation]| x.hypot(*y) < 1.001 && *deviation < 0.6));
            assert!(family.dots.iter().any(|dot| dot[2] > 0.02));
        }
        let groups = overview(&objects, 40);
        let family = |group: usize| groups[group].members[0] % 4;
        for (index, group) in groups.iter().enumerate() {
            assert!(!group.neighbours.is_empty() && group.at.iter().all(|at| (0.0..=1.0).contains(at)));
            assert!(group.neighbours.iter().all(|&other| family(other) == family(index)));
            let apart =
                |other: usize| (group.at[0] - groups[other].at[0]).hypot(group.at[1] - groups[other].at[1]);
            let nearest = (0..40)
                .filter(|&other| other != index)
                .min_by(|&a, &b| apart(a).total_cmp(&apart(b)))
                .unwrap();
            assert!(apart(nearest) > 0.03 && family(nearest) == family(index));
        }
    }
}

#[test]
fn identical_objects_still_divide_evenly() {
    let same = [describe(&star(3, &mut Rng::with_seed(5)))];
    for (count, about, groups) in [(0, 5, 0), (1, 5, 1), (2, 1, 2), (9, 20, 9), (700, 8, 8)] {
        let found = overview(&vec![&same[..]; count], about);
        assert_eq!((found.len(), found.iter().map(|group| group.members.len()).sum()), (groups, count));
        assert!(found.iter().all(|group| group.members.len() <= 2 * count / groups));
        assert!(found.iter().flat_map(|group| &group.dots).all(|dot| dot[2] < 0.001));
    }
}
