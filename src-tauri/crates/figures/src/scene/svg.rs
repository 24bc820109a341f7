//! A page as SVG. Text is `<text>`, in fonts that travel inside the file; an editor that ignores those finds the
//! font's own name next in the list.

use std::collections::BTreeSet;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use super::path::Segment;
use super::{Item, Page, Path, Text, shaping, web_font};
use crate::fonts::Font;

pub(super) fn write(page: &Page, title: &str) -> String {
    let mut writer = Writer::default();
    writer.items(&page.items);
    let (width, height) = (short(page.width), short(page.height));
    let styles: String = writer.fonts.iter().enumerate().map(|(index, used)| used.style(index)).collect();
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n\
         <svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}pt\" height=\"{height}pt\" \
         stroke-linejoin=\"round\" viewBox=\"0 0 {width} {height}\" xml:space=\"preserve\">\n<title>{}</title>\n<style>\n{styles}</style>\n\
         <rect width=\"{width}\" height=\"{height}\" fill=\"#ffffff\"/>\n{}</svg>\n",
        escape(&shaping::one_line(title)),
        writer.body
    )
}

struct UsedFont {
    font: &'static Font,
    characters: BTreeSet<char>,
}

impl UsedFont {
    fn style(&self, index: usize) -> String {
        let family: String = self.font.family.chars().filter(|c| c.is_alphanumeric() || *c == ' ').collect();
        let weight = self.font.face.weight().to_number();
        let embedded = web_font::subset(self.font, &self.characters).map(|bytes| {
            let source = format!("url(data:font/ttf;base64,{})", STANDARD.encode(bytes));
            format!("@font-face{{font-family:sherd{index};font-weight:{weight};src:{source}}}\n")
        });
        let embedded = embedded.unwrap_or_default();
        format!(
            "{embedded}.f{index}{{font-family:sherd{index},'{family}',sans-serif;font-weight:{weight}}}\n"
        )
    }
}

#[derive(Default)]
struct Writer {
    body: String,
    fonts: Vec<UsedFont>,
    clips: usize,
}

impl Writer {
    fn items(&mut self, items: &[Item]) {
        for item in items {
            match item {
                Item::Shape { path, .. } if path.0.is_empty() => {}
                Item::Shape { path, fill, stroke } => {
                    let fill = fill.map_or("none".to_owned(), |colour| colour.to_string());
                    self.body += &format!("<path d=\"{}\" fill=\"{fill}\"", path.svg_data());
                    if let Some(stroke) = stroke {
                        self.body +=
                            &format!(" stroke=\"{}\" stroke-width=\"{}\"", stroke.colour, stroke.width);
                        self.body += &match stroke.dash {
                            Some([dash, gap]) => format!(" stroke-dasharray=\"{dash} {gap}\""),
                            None => " stroke-linecap=\"square\"".to_owned(),
                        };
                    }
                    self.body += "/>\n";
                }
                Item::Text(text) => self.text(text),
                Item::Image { image, area: [x, y, right, bottom] } => {
                    let place =
                        format!("x=\"{x}\" y=\"{y}\" width=\"{}\" height=\"{}\"", right - x, bottom - y);
                    self.body += &format!(
                        "<image {place} preserveAspectRatio=\"none\" href=\"{}\"/>\n",
                        image.data_url()
                    );
                }
                Item::Turned { at: [x, y], degrees, items } => {
                    self.body += &format!("<g transform=\"translate({x} {y}) rotate({degrees})\">\n");
                    self.items(items);
                    self.body += "</g>\n";
                }
                Item::Group { at: [x, y], scale, clip, items } => {
                    if let Some(clip) = clip {
                        self.clips += 1;
                        let (id, path) = (self.clips, clip.svg_data());
                        self.body += &format!("<clipPath id=\"c{id}\"><path d=\"{path}\"/></clipPath>\n");
                        self.body += &format!("<g clip-path=\"url(#c{id})\">");
                    }
                    self.body += &format!("<g transform=\"translate({x} {y}) scale({scale})\">\n");
                    self.items(items);
                    self.body += if clip.is_some() { "</g></g>\n" } else { "</g>\n" };
                }
            }
        }
    }

    fn text(&mut self, text: &Text) {
        let runs = shaping::runs(text);
        let (Some(first), Some(last)) = (runs.first(), runs.last()) else { return };
        let (x, anchor) = match text.anchor {
            super::Anchor::Start => (first.x, ""),
            super::Anchor::Middle => (text.x, " text-anchor=\"middle\""),
            super::Anchor::End => (last.x + last.width, " text-anchor=\"end\""),
        };
        // The viewer does its own ordering of right-to-left text, so it gets the runs as they were typed.
        let mut typed: Vec<_> = runs.iter().collect();
        typed.sort_by_key(|run| run.text.as_ptr());
        let classes: Vec<usize> = typed.iter().map(|run| self.class(run.font, run.text)).collect();
        let (x, y, size, colour, class) = (short(x), short(text.y), text.size, text.colour, classes[0]);
        self.body += &format!(
            "<text x=\"{x}\" y=\"{y}\" font-size=\"{size}\" fill=\"{colour}\" class=\"f{class}\"{anchor}>"
        );
        for (run, own) in typed.into_iter().zip(classes) {
            let content = escape(run.text);
            self.body +=
                &if own == class { content } else { format!("<tspan class=\"f{own}\">{content}</tspan>") };
        }
        self.body += "</text>\n";
    }

    fn class(&mut self, font: &'static Font, text: &str) -> usize {
        let index = self.fonts.iter().position(|used| std::ptr::eq(used.font, font)).unwrap_or_else(|| {
            self.fonts.push(UsedFont { font, characters: BTreeSet::new() });
            self.fonts.len() - 1
        });
        self.fonts[index].characters.extend(text.chars());
        index
    }
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

fn short(length: f32) -> f64 {
    (f64::from(length) * 100.0).round() / 100.0
}

impl Path {
    pub fn svg_data(&self) -> String {
        let point = |[x, y]: [f32; 2]| format!("{} {}", short(x), short(y));
        let segment = |segment: &Segment| match *segment {
            Segment::Move(to) => format!("M{}", point(to)),
            Segment::Line(to) => format!("L{}", point(to)),
            Segment::Curve(points) => format!("C{}", points.map(point).join(" ")),
            Segment::Close => "Z".to_owned(),
        };
        self.0.iter().map(segment).collect()
    }
}
