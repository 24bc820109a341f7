//! Ordering a matrix automatically, as a whole or in part.

use serde::{Deserialize, Serialize};
use sherd_analysis::tables::{Method, Movable, Order, disorder, gamma, seriate};
use sherd_records::{Project, Result};
use ts_rs::TS;

use super::{
    BertinVariant, MarkedGroup, Orderliness, TableFigure, TableSide, Tables,
    axes::{MOST_CLUSTERED, largest_block, too_many_to_cluster},
    bertin::{Prepared, places_of},
    slice::{Line, Slice},
};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum OrderMethod {
    /// Correspondence analysis.
    Ca,
    /// Least disorder.
    Order,
    /// Greatest association.
    Association,
    Cluster,
    /// Leaves the order as it is.
    Given,
}

#[derive(Debug, Clone, Deserialize, TS)]
pub struct OrderTable {
    pub figure: TableFigure,
    pub method: OrderMethod,
    /// A selection, which is ordered within the places that it has. With none, all is ordered.
    #[serde(default)]
    pub rows: Vec<String>,
    #[serde(default)]
    pub columns: Vec<String>,
}

#[derive(Debug, Clone, Default, Serialize, TS)]
pub struct Seriation {
    pub rows: Vec<String>,
    pub columns: Vec<String>,
    #[serde(flatten)]
    pub orderliness: Orderliness,
    pub left_out: Vec<String>,
    /// Of a correspondence analysis's first two axes, in the table's largest block.
    pub eigenvalues: Option<[f64; 2]>,
    /// The clusters of rows, if a number of them was asked for.
    pub groups: Vec<MarkedGroup>,
    pub notes: Vec<String>,
}

/// Seriates or clusters a table's rows and columns.
pub fn order_table(project: &mut Project, request: OrderTable) -> Result<Seriation> {
    Tables::of(project).order(&request)
}

impl Tables<'_> {
    pub fn order(self, request: &OrderTable) -> Result<Seriation> {
        let prepared = match self.prepared(&request.figure) {
            Ok(prepared) => prepared,
            Err(why) => {
                let Slice { left_out, notes, .. } = self.wholly_left_out(&request.figure).ok_or(why)?;
                return Ok(Seriation { left_out, notes, ..Seriation::default() });
            }
        };
        let (slice, mut notes) = (&prepared.slice, prepared.notes());
        let mut order = prepared.order(&request.figure.matrix);
        let method = match request.method {
            OrderMethod::Ca => Some(Method::Correspondence),
            OrderMethod::Order => Some(Method::LeastDisorder),
            OrderMethod::Association => Some(Method::GreatestAssociation),
            OrderMethod::Cluster => Some(Method::Clustering),
            OrderMethod::Given => None,
        };
        if let Some(method) = method {
            order = self.reordered(&prepared, request, order, method)?;
        }
        let is_whole = request.rows.is_empty() && request.columns.is_empty();
        let analysed =
            (is_whole && method == Some(Method::Correspondence)).then(|| largest_block(&slice.grid));
        if let Some((_, _, blocks @ 2..)) = analysed {
            notes.push(format!("The table falls into {blocks} blocks that share nothing. Each is ordered alone, and their order means nothing."));
        }
        let names =
            |lines: &[Line], order: &[usize]| order.iter().map(|line| lines[*line].name.clone()).collect();
        let mut groups = Vec::new();
        if let Some(count) =
            request.figure.matrix.clusters.filter(|_| is_whole && method == Some(Method::Clustering))
        {
            let mut clusters = prepared.tree()?.cut(count);
            clusters.sort_by_cached_key(|rows| order.rows.iter().position(|row| *row == rows[0]));
            let group = |(rows, number): (&Vec<usize>, usize)| MarkedGroup {
                name: format!("Cluster {number}"),
                side: TableSide::Rows,
                members: names(&slice.rows, rows),
            };
            groups = clusters.iter().zip(1..).map(group).collect();
        }
        Ok(Seriation {
            rows: names(&slice.rows, &order.rows),
            columns: names(&slice.columns, &order.columns),
            orderliness: prepared.orderliness(&order),
            left_out: slice.left_out.clone(),
            eigenvalues: analysed.map(|(_, found, _)| found.eigenvalues),
            groups,
            notes,
        })
    }

    fn reordered(
        self,
        prepared: &Prepared,
        request: &OrderTable,
        before: Order,
        method: Method,
    ) -> Result<Order> {
        let (settings, slice, drawn) = (&request.figure.matrix, &prepared.slice, &prepared.symbols.scaled);
        let is_symmetric = settings.variant == BertinVariant::Symmetric;
        let mut chosen = [places_of(&slice.rows, &request.rows), places_of(&slice.columns, &request.columns)];
        if is_symmetric {
            chosen = [chosen.concat(), Vec::new()];
        }
        let is_whole = chosen.iter().all(Vec::is_empty);
        let is_free =
            [TableSide::Rows, TableSide::Columns].map(|side| is_symmetric || settings.held != Some(side));
        let moves = [0, 1].map(|side| is_free[side] && (is_whole || !chosen[side].is_empty()));
        // The places that the selection has. A side with none selected takes part whole, and stays still.
        let slots = [(&before.rows, &chosen[0]), (&before.columns, &chosen[1])].map(|(order, chosen)| {
            (0..order.len())
                .filter(|at| chosen.is_empty() || chosen.contains(&order[*at]))
                .collect::<Vec<_>>()
        });
        let part = Order {
            rows: slots[0].iter().map(|at| before.rows[*at]).collect(),
            columns: slots[1].iter().map(|at| before.columns[*at]).collect(),
        };
        if method == Method::Clustering && part.rows.len().max(part.columns.len()) > MOST_CLUSTERED {
            return Err(too_many_to_cluster());
        }
        let [rows, columns] = if method == Method::Correspondence { is_free } else { moves };
        let (counts, marks) = (slice.grid.picked(&part), drawn.picked(&part));
        let found = self.watched("Ordering", |watch| {
            seriate(&counts, &marks, method, Movable { rows, columns }, watch)
        })?;

        let placed = |turned: bool| {
            let mut order = before.clone();
            let sides = [
                (&mut order.rows, &part.rows, &found.rows),
                (&mut order.columns, &part.columns, &found.columns),
            ];
            for (side, (order, part, found)) in sides.into_iter().enumerate().filter(|(side, _)| moves[*side])
            {
                for (at, slot) in slots[side].iter().enumerate() {
                    order[*slot] = part[found[if turned { found.len() - 1 - at } else { at }]];
                }
            }
            if is_symmetric {
                order.columns.clone_from(&order.rows);
            }
            order
        };
        let mut candidates = vec![placed(false)];
        if is_whole && moves == [true; 2] {
            // Like a section, with the latest at the top.
            let [down, across] = &prepared.strata;
            if !(down.against(&candidates[0].rows).0 && across.against(&candidates[0].columns).0) {
                candidates[0] = placed(true);
            }
        } else if !is_whole {
            candidates.push(placed(true));
        }
        let is_search = matches!(method, Method::LeastDisorder | Method::GreatestAssociation);
        if is_search && (is_symmetric || moves[0] != moves[1]) {
            candidates.push(before.clone());
        }
        let fault = |order: &Order| match method {
            Method::LeastDisorder | Method::Clustering => disorder(&drawn.picked(order)),
            _ => -gamma(&drawn.picked(order)),
        };
        Ok(candidates.into_iter().min_by(|a, b| fault(a).total_cmp(&fault(b))).unwrap_or(before))
    }
}
