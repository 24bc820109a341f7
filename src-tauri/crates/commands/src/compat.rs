//! The paths that were released when this crate held every rule and view. New code uses the paths that they lead to.

pub use sherd_records::{
    Done, Error, ErrorCode, NewProject, Nothing, Progress, ProgressReport, Project, RecordRef, Result,
};

inventory::submit!(sherd_records::DemoBuilder(sherd_demo::build));

pub mod explore {
    pub use sherd_views::explore::{
        Explored, ExportViews, Guidance, LinkedFacet, MapRequest as OfMap, MapView, ShapeView,
        ShapesRequest as OfShapes, Timeline, explore, explore_facets, explore_guidance, explore_map,
        explore_shapes, explore_timeline, export_views,
    };
}

pub mod export {
    pub use sherd_interchange::export::{
        ExportArchive, ExportRecords, Exported, export_archive, export_records,
    };
}

pub mod figure {
    pub use sherd_views::figure::{DrawFigure, Figure, NamedFigure, draw_figure, figures, save_figure};
}

pub mod history {
    pub use sherd_records::history::{
        ActionChanges, HistoryEntry, HistoryLine, HistoryStep, ListActions, ListHistory, RestoreVersion,
        Reverted, action_changes, actions, history, record_history, redo, restore_version, undo,
    };
}

pub mod import {
    pub use sherd_interchange::import::{
        Answer, AxisOrder, CellPreview, ColumnPreview, DayOrder, DecimalMark, ImportPreview, ImportReport,
        ImportRequest, ImportWarning, MappedColumn, Outcome, Question, RowPreview, TablePreview,
        TargetOption, import_file, preview_import,
    };
}

pub mod landscape {
    pub use sherd_records::layers::{
        AddLayer, ChangeLayer, ExportLayer, LayerName, LayerSummary, add_layer, change_layer, export_layer,
        map_layers, remove_layer,
    };
    pub use sherd_views::{
        common::backdrop::LAYER_PREFIX,
        landscape::{
            Analysed, BackgroundTest, DensityKernel, DensitySettings, ExportLandscape, Files, KeepResult,
            LandscapeAnalysis, LandscapeSettings, SightSettings, SiteValue, VncMethod, VncSettings,
            VncStructure, analyse_files, export_landscape, keep_result, landscape, landscape_defaults,
            neighbourhood_design, probe_landscape,
        },
    };
}

pub mod locations {
    pub use sherd_views::location::{
        Drawn, Landmark, LocationMap, ShowLocation, drawn_location, location_map,
    };
}

pub mod matrix {
    pub use sherd_figures::harris::MatrixPaper;
    pub use sherd_records::stratigraphy::{
        dates::{ContextDates, DateLimit, context_dates},
        faults::Cycle,
        groups::GroupLevel,
        repair::{TurnRelation, turn_relation},
        site::MatrixSite,
    };
    pub use sherd_views::harris::{
        ExportMatrix, Matrix, MatrixExported, MatrixFocus, MatrixPreview, MatrixSettings, PinBox,
        PreviewMatrix, Reach, TidyMatrix, export_matrix, matrix, pin_box, preview_matrix, tidy_matrix,
    };
}

pub mod media {
    pub use sherd_records::media::{
        AddPictures, AddedPicture, ArrangePictures, PictureView, PicturesAdded, RefusedPicture, SavePicture,
        add_pictures, arrange_pictures, cover_of, displayable, picture_view, pictures_of, save_picture,
    };
}

pub mod merge {
    pub use sherd_records::merge::{
        ChooseValue, ConflictView, Difference, Duplicate as Twin, Duplicates as Twins, JoinRecords,
        KindMerged, MergeReport, MergeRequest, Revived, RivalView, Sent, Unsettled, choose_value,
        conflicts_of, free_number, join_records, keep_records, merge_copies, merges, preview_merge,
        unsettled,
    };
}

pub mod museum {
    pub use sherd_records::museum::{
        Accession, Accessioned, AsOf, CollectionSummary, CurrentLocation as Whereabouts, Due, EventLine, Gap,
        Gaps, Held, Inventory, ListGaps, Misplaced, OnDay, Procedure, ProvenanceStep, RecordEvent,
        StoreLocation, TakeInventory, accession, collection_summary, compare_inventory, contents, due, gaps,
        record_event, record_inventory, store_tree,
    };
}

pub mod output {
    pub use sherd_records::output::{decode_input, format_of, write_bytes, write_with};
}

pub mod paper {
    pub use sherd_figures::paper::{LabelStock, PageSize};
    pub use sherd_views::{
        common::written::PaperPreview,
        paper::{PaperJob, PaperLayout, PreviewPaper, PrintPaper, Printed, preview_paper, print_paper},
    };
}

pub mod problems {
    pub use sherd_records::problems::{Check, CheckProject, Problem, ProblemGroup, ProblemKind};
    pub use sherd_views::figure::check;
}

pub mod project {
    pub use sherd_records::project::{
        Done, KindSummary, NewProject, Nothing, Overview, Project, RecordRef, overview, revision,
    };
}

pub mod publication {
    pub use sherd_records::publication::Publisher;
}

pub mod records {
    pub use sherd_records::recording::{
        Backlinks, Complete, EditField, Facet, FacetValue, Form, FormEntry, KindRequest as OfKind,
        ListRecords, Locate, NewRecord, Page, ParseRequest as Understand, QueryRequest as OfQuery, RecordIds,
        RecordRequest as OfRecord, SearchText, SetRecord, Stored, Suggestion, TableRow, TrashedRecord,
        TypeField, Understanding, Window, complete, context_or_placeholder, create_record, delete_records,
        dependants, edit_field, facets, fields, find_anything, find_by_number, form, ids, label_code,
        list_records, live_record, next_number, page, plain_json, position, require_by_number, require_field,
        require_recorded, restore_records, set_record, trash, type_field, understand,
    };
}

pub mod relations {
    pub use sherd_records::relations::{
        ChangeRelation, Relate, RelationView, add, change_relation, relate, relations_of, sentence,
    };
}

pub mod saved {
    pub use sherd_records::saved::{
        SavedCategory, SavedItem, SavedName, all, forget_item, get, put, remove, saved_items,
    };
    pub use sherd_views::figure::save_item;
}

pub mod setup {
    pub use sherd_records::setup::{
        ChangeSettings, FieldChanges, FieldRequest as OfField, FieldStored, ImportTerms, ListSummary,
        MergeTerms, PutField, PutTerms, SettingsView, TermListRequest as OfList, TermRequest as OfTerm,
        TermView, change_settings, import_terms, merge_terms, put_field, put_terms, remove_field,
        remove_term, settings, term_lists, terms,
    };
}

pub mod shapes {
    pub use sherd_records::outlines::{LeftOut, OutlineCorrection};
    pub use sherd_views::shapes::{
        CorrectOutline, CorrectOutlines, CorrectedPicture, FileLeftOut, FindSimilarShapes, FolderShapes,
        OutlinesOf, SimilarShape, SimilarShapes, TracedOutline, correct_outlines, outline_corrections,
        similar_shapes, trace_outline,
    };
}

pub mod showcase {
    pub use sherd_figures::{
        cards::{CardSize, CardTheme},
        glyphs::GlyphType,
    };
    pub use sherd_views::{
        common::{base_map::BaseLayer, written::FigureWritten},
        outreach::{
            CardEdit, CardLayout, CardSummary, DeckPlan, DeckRequest as OfDeck, DeckSettings, DeckWritten,
            ExportDeck, ExportGlyphs, ExportPoster, Family, GlyphSettings, PlaceRectangles, Placed,
            PosterLayout, PosterPreview, PosterRequest as OfPoster, PosterSettings, PosterSize, PreviewDeck,
            PreviewGlyphs, ReadIcon, deck_plan, export_deck, export_glyphs, export_poster, place_rectangles,
            preview_deck, preview_glyphs, preview_poster, read_icon,
        },
    };
}

pub mod sites {
    pub use sherd_records::sites::{
        SiteSummary, resolve, resolve_excavated, resolve_for, sites, with_contexts,
    };
}

pub mod soundness {
    pub use sherd_records::soundness::{Damage, DamageKind, repair_records, verify_file};
}

pub mod tables {
    pub use sherd_views::tables::{
        Arrangement, BertinScale, BertinSettings, BertinSymbol, BertinVariant, CellValue, ChartKind,
        ChartSettings, DrawTable, ExportTable, MarkedGroup, NetworkKind, NetworkReport, NetworkSettings,
        NetworkSite, OrderMethod, OrderTable, Orderliness, RankReport, Ranked, RankingSettings, Seriation,
        SimilarityMeasure, TableCells, TableChoices, TableFigure, TablePicture, TableSide, TableSource,
        TableValues, TableView, Tables, Weighed, WriteGroups, draw_table, export_table, measure_table,
        number_words, order_table, rank_table, table_cells, table_choices, table_periods, write_groups,
    };
}

pub(crate) mod in_session {
    pub use sherd_records::output::home;

    pub use crate::session::TaskRequest as OfTask;
}
