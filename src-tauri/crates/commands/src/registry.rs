//! Every command, listed once. The window calls them by name, and its types are generated from here.

use serde::{Serialize, de::DeserializeOwned};
use serde_json::Value as Json;
use sherd_interchange::{export, import};
use sherd_records::{
    Error, ErrorCode, Project, Result, history, layers, media, merge, museum, project, recording, relations,
    saved, setup, sites, soundness,
    stratigraphy::{dates, repair},
};
use sherd_views::{
    explore,
    figure::{self, defaults},
    harris, landscape, location, outreach, paper, shapes, tables,
};

use crate::{backups, session::Session, typescript::Declarations};

/// `reads` change no project; the window queues `writes` in order and refreshes after each.
/// The one exception is `print_paper`, which issues forms as `print_forms` does if it is asked for those.
macro_rules! commands {
    (
        session: [$($session:ident),* $(,)?]
        reads: [$($read_module:ident::$read:ident),* $(,)?]
        writes: [$($write_module:ident::$write:ident),* $(,)?]
    ) => {
        /// Runs a command on a project and gives its reply as JSON.
        pub fn call(project: &mut Project, name: &str, request: Json) -> Result<Vec<u8>> {
            match name {
                $(stringify!($read) => reply($read_module::$read(project, parse(name, request)?)?),)*
                $(stringify!($write) => reply($write_module::$write(project, parse(name, request)?)?),)*
                _ => Err(Error::usage(format!("There is no command “{name}”."))),
            }
        }

        pub(crate) fn call_on_session(session: &Session, name: &str, request: &Json) -> Option<Result<Vec<u8>>> {
            match name {
                $(stringify!($session) => Some(
                    parse(name, request.clone()).and_then(|request| crate::session::$session(session, request)).and_then(reply),
                ),)*
                _ => None,
            }
        }

        /// The TypeScript types of all requests and replies.
        pub fn typescript() -> Result<String> {
            let mut all = Declarations::default();
            $(all.command(stringify!($session), false, crate::session::$session);)*
            $(all.command(stringify!($read), false, $read_module::$read);)*
            $(all.command(stringify!($write), true, $write_module::$write);)*
            all.finish()
        }
    };
}

commands! {
    session: [
        session_state, new_project, open_project, open_demo, close_project, change_preferences,
        task_progress, cancel_task, list_backups, restore_backup, remember_exchange_folder,
        load_drafts, save_drafts,
    ]
    reads: [
        project::overview, project::revision,
        sites::sites,
        recording::fields, recording::page, recording::ids, recording::position, recording::list_records,
        recording::form, recording::understand, recording::complete, recording::find_anything,
        recording::next_number, recording::dependants, recording::trash,
        history::history, history::record_history, history::actions, history::action_changes,
        setup::settings, setup::term_lists, setup::terms,
        saved::saved_items,
        figure::check, soundness::verify_file, backups::back_up, backups::back_up_if_due,
        merge::preview_merge, merge::unsettled, merge::merges, merge::free_number,
        import::preview_import, export::plan_export, export::export_records, export::export_archive,
        harris::matrix, harris::export_matrix, harris::preview_matrix, dates::context_dates,
        figure::figures, figure::draw_figure, figure::export_figure, defaults::defaults, defaults::new_design,
        media::save_picture, recording::facets,
        museum::collection_summary, museum::store_tree, museum::contents, museum::compare_inventory,
        outreach::deck_plan, outreach::preview_deck, outreach::export_deck, outreach::read_icon,
        outreach::preview_glyphs, outreach::export_glyphs, outreach::preview_poster, outreach::export_poster,
        explore::explore, explore::explore_map, explore::draw_explore_map, explore::explore_timeline, explore::explore_shapes,
        explore::explore_facets, explore::explore_guidance, explore::export_views,
        museum::due, museum::gaps,
        location::location_map, location::draw_location_map, location::drawn_location,
        shapes::outline_corrections, shapes::trace_outline, shapes::similar_shapes,
        tables::table_choices, tables::table_cells, tables::measure_table, tables::order_table,
        tables::table_periods, tables::rank_table, tables::draw_table, tables::draw_table_map, tables::export_table,
        layers::map_layers, layers::export_layer, landscape::landscape_defaults, landscape::landscape,
        landscape::probe_landscape, landscape::draw_landscape, landscape::neighbourhood_design, landscape::export_landscape,
        paper::preview_paper, paper::print_paper, paper::form_versions, museum::inventory_report,
    ]
    writes: [
        recording::create_record, recording::edit_field, recording::type_field, recording::set_record,
        recording::delete_records, recording::restore_records,
        relations::relate, relations::change_relation,
        history::undo, history::redo, history::restore_version,
        setup::add_kind, setup::put_field, setup::remove_field, setup::change_settings,
        setup::put_terms, setup::remove_term, setup::merge_terms, setup::import_terms,
        figure::save_item, saved::forget_item,
        harris::pin_box, harris::tidy_matrix, repair::turn_relation, figure::save_figure,
        import::import_file, tables::write_groups, soundness::repair_records,
        merge::merge_copies, merge::choose_value, merge::keep_records, merge::join_records,
        media::add_pictures, media::arrange_pictures, shapes::correct_outlines,
        layers::add_layer, layers::change_layer, layers::remove_layer, landscape::keep_result,
        museum::accession, museum::record_event, museum::record_inventory, paper::print_forms,
    ]
}

fn parse<T: DeserializeOwned>(name: &str, request: Json) -> Result<T> {
    serde_json::from_value(request)
        .map_err(|why| Error::usage(format!("The request for “{name}” is malformed: {why}.")))
}

fn reply(reply: impl Serialize) -> Result<Vec<u8>> {
    serde_json::to_vec(&reply)
        .map_err(|why| Error::new(ErrorCode::Internal, format!("The reply cannot be sent: {why}.")))
}
