//! The `sherd` command. Each subcommand turns its arguments into a request, runs it, and prints the reply.
//!
//! - A module holds the subcommands of one subject, such as `records`, `museum`, `harris` or `landscape`.
//! - `console` opens the project and prints, `parse` reads options, and `figure` draws and saves a figure.
//!
//! `docs/command-line.md` is its manual. For example:
//!
//! ```sh
//! sherd new dig.sherd && sherd relate dig.sherd 1 cuts 2 && sherd matrix dig.sherd -o matrix.pdf
//! ```

mod charts;
mod console;
mod explore;
mod export;
mod figure;
mod harris;
mod history;
mod import;
mod landscape;
mod layers;
mod merge;
mod museum;
mod outreach;
mod paper;
mod parse;
mod project;
mod records;
mod safety;
mod setup;
mod shapes;
mod table_source;
mod tables;

use std::process::ExitCode;

use clap::{Parser, Subcommand};
use console::Console;
use sherd_records::Result;

/// Follows an object from the trench to the museum to the public.
#[derive(Parser)]
#[command(
    name = "sherd",
    version,
    after_help = "Exit codes: 0 done; 1 refused, and nothing changed; 2 wrong usage; 3 check found faults."
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    console: Console,
}

#[derive(Subcommand)]
enum Command {
    /// Make a project file
    New(project::New),
    /// Create or update a record
    Set(records::Set),
    /// Move a record to the trash
    Delete(records::Named),
    /// List records, in natural order
    List(records::List),
    /// Record a stratigraphic relation between two contexts
    Relate(records::Relate),
    /// Add photographs and drawings, matched to records by file name
    Attach(records::Attach),
    /// Import a spreadsheet, a GIS layer or a matrix
    Import(import::Import),
    /// Export records and relations
    Export(export::Export),
    /// Write a folder for deposit: CSV, pictures, history and a data dictionary
    Archive(export::Archive),
    /// Show who changed what and when
    History(history::History),
    /// Take back the last action
    Undo(console::ProjectFile),
    /// Do again what was last undone
    Redo(console::ProjectFile),
    /// List what is in the trash
    Trash(console::ProjectFile),
    /// Bring a record back from the trash, or back to an earlier version
    Restore(history::Restore),
    /// Verify the file, and report loops, conflicts and other faults
    Check(console::ProjectFile),
    /// Bring another copy's changes into this one
    Merge(merge::Merge),
    /// Take the other copies' changes from a shared folder, and leave this one's there
    #[command(mut_arg("path", |path| path.value_name("FOLDER").help("The shared folder")))]
    Exchange(merge::Merge),
    /// List what merges have left to settle
    Conflicts(console::ProjectFile),
    /// Settle a conflict with one of its values
    Choose(merge::Choose),
    /// Keep a record that one copy deleted and another used
    Keep(merge::Subject),
    /// Make one record of several
    Join(merge::Join),
    /// Back the project up on this computer
    Backup(console::ProjectFile),
    /// List the backups on this computer
    Backups(safety::Backups),
    /// Write a backup out as a new project file
    Recover(safety::Recover),
    /// Mend records that another program has written to
    Repair(console::ProjectFile),
    /// Draw the Harris matrix
    Matrix(harris::Matrix),
    /// Give each context's earliest and latest possible date
    Dates(console::ProjectFile),
    /// Lay the matrix out afresh, and take out its pins
    Tidy(console::ProjectFile),
    /// Draw a saved picture from today's records
    Figure(figure::Draw),
    /// Print a sheet for each record
    Sheets(paper::Sheets),
    /// Print a register, with a line for each record
    Register(paper::Register),
    /// Print labels with QR codes
    Labels(paper::Labels),
    /// Print an illustrated catalogue with an index
    Catalogue(paper::Catalogue),
    /// Print the forms of events, such as an entry, a loan or an exit
    Forms(paper::Forms),
    /// Find groups that are alike in place, time and shape, and draw the linked views
    Explore(explore::Explore),
    /// Print a deck of playing cards
    Cards(outreach::Cards),
    /// Draw a glyph for each record or site
    Glyphs(outreach::Glyphs),
    /// Draw a poster: a map with glyphs, cards or labels
    Poster(outreach::Poster),
    /// Move the rectangles of a table apart until none overlap
    Place(outreach::Place),
    /// Compare the shapes of the objects in a folder of pictures
    Shapes(shapes::Shapes),
    /// Cross two fields of the records, as counts, sums or presence
    Table(tables::Table),
    /// Order the rows and columns of a table, and draw it as a reorderable matrix
    Seriate(tables::Seriate),
    /// Lay out the rows of a table by their similarity
    Network(tables::Network),
    /// Rank the rows of a table by weighted criteria
    Rank(charts::Rank),
    /// Draw a chart of a table, or small multiples of one
    Chart(charts::Chart),
    /// List, add, change or export a project's terrain, rasters and vector layers
    Layers(layers::Layers),
    /// Map the density of points, lines and areas
    Density(landscape::Density),
    /// Work out single, cumulative and total viewsheds, and which sites see which
    Viewshed(landscape::Viewshed),
    /// Evaluate a Visual Neighbourhood Configuration
    Vnc(landscape::Vnc),
    /// Make objects of finds
    Accession(museum::Accession),
    /// Record what happened to objects: a movement, a loan, a return and so on
    Event(museum::Event),
    /// Say where an object is, or was on a day
    Where(museum::OnDayArguments),
    /// List the objects in a store location
    Contents(museum::OnDayArguments),
    /// List the loans and checks that are overdue
    Overdue(museum::Overdue),
    /// Take an inventory, from codes or numbers on standard input
    Inventory(museum::Inventory),
    /// Report the objects that lack the minimum fields
    Incomplete(museum::Incomplete),
    /// Count records by the values of their fields
    Facets(museum::Facets),
    /// Add a kind of record
    Kind(setup::AddKind),
    /// List, add or change a kind's fields
    Field(setup::Field),
    /// List or edit term lists
    Terms(setup::Terms),
    /// Show or change the project's settings
    Settings(setup::Settings),
    /// Read one dating a line from standard input
    Date(project::Date),
    /// Run any of the window's commands, with JSON in and out
    Call(project::Call),
    /// Run many of them on one open project: [NAME, REQUEST] on each line of standard input
    Calls(console::ProjectFile),
    /// Print the TypeScript types of those commands
    Typescript,
}

fn run(command: Command, console: &Console) -> Result<ExitCode> {
    match command {
        Command::New(new) => new.run(console),
        Command::Set(set) => set.run(console),
        Command::Delete(named) => records::delete(&named, console),
        Command::List(list) => list.run(console),
        Command::Relate(relate) => relate.run(console),
        Command::Attach(attach) => attach.run(console),
        Command::Import(import) => import.run(console),
        Command::Export(export) => export.run(console),
        Command::Archive(archive) => archive.run(console),
        Command::History(history) => history.run(console),
        Command::Undo(file) => history::undo(&file, console),
        Command::Redo(file) => history::redo(&file, console),
        Command::Trash(file) => history::trash(&file, console),
        Command::Restore(restore) => restore.run(console),
        Command::Check(file) => return project::check(&file, console),
        Command::Merge(merge) => merge.run(console),
        Command::Exchange(merge) => merge.exchange(console),
        Command::Conflicts(file) => merge::conflicts(&file, console),
        Command::Choose(choose) => choose.run(console),
        Command::Keep(subject) => merge::keep(&subject, console),
        Command::Join(join) => join.run(console),
        Command::Backup(file) => safety::back_up(&file, console),
        Command::Backups(backups) => backups.run(console),
        Command::Recover(recover) => recover.run(console),
        Command::Repair(file) => safety::repair(&file, console),
        Command::Matrix(matrix) => matrix.run(console),
        Command::Dates(file) => harris::dates(&file, console),
        Command::Tidy(file) => harris::tidy(&file, console),
        Command::Figure(figure) => figure.run(console),
        Command::Sheets(sheets) => sheets.run(console),
        Command::Register(register) => register.run(console),
        Command::Labels(labels) => labels.run(console),
        Command::Catalogue(catalogue) => catalogue.run(console),
        Command::Forms(forms) => forms.run(console),
        Command::Explore(explore) => explore.run(console),
        Command::Cards(cards) => cards.run(console),
        Command::Glyphs(glyphs) => glyphs.run(console),
        Command::Poster(poster) => poster.run(console),
        Command::Place(place) => place.run(console),
        Command::Shapes(shapes) => shapes.run(console),
        Command::Table(table) => table.run(console),
        Command::Seriate(seriate) => seriate.run(console),
        Command::Network(network) => network.run(console),
        Command::Rank(rank) => rank.run(console),
        Command::Chart(chart) => chart.run(console),
        Command::Layers(layers) => layers.run(console),
        Command::Density(density) => density.run(console),
        Command::Viewshed(viewshed) => viewshed.run(console),
        Command::Vnc(vnc) => vnc.run(console),
        Command::Accession(accession) => accession.run(console),
        Command::Event(event) => event.run(console),
        Command::Where(asked) => asked.location(console),
        Command::Contents(asked) => asked.contents(console),
        Command::Overdue(overdue) => overdue.run(console),
        Command::Inventory(inventory) => inventory.run(console),
        Command::Incomplete(incomplete) => incomplete.run(console),
        Command::Facets(facets) => facets.run(console),
        Command::Kind(kind) => kind.run(console),
        Command::Field(field) => field.run(console),
        Command::Terms(terms) => terms.run(console),
        Command::Settings(settings) => settings.run(console),
        Command::Date(date) => date.run(console),
        Command::Call(call) => call.run(console),
        Command::Calls(file) => project::calls(&file, console),
        Command::Typescript => console::print(&sherd_commands::registry::typescript()?),
    }?;
    Ok(ExitCode::SUCCESS)
}

fn main() -> ExitCode {
    let Arguments { command, console } = Arguments::parse();
    run(command, &console).unwrap_or_else(|error| console.refuse(&error))
}
