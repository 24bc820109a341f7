//! A season's hazards, through the `sherd` command: merging, crashes, full disks, old files and odd text.

#![allow(clippy::unwrap_used)]

mod backups;
mod crashes;
mod databases;
mod exchange;
mod formats;
mod kinds;
mod merging;
mod odd_text;
mod positions;
mod team;
