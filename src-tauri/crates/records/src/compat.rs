//! `Project::create` was released when the demo was part of this code. The demo now depends on this crate, so
//! `sherd-commands` hands it over at start-up. New code calls `sherd_commands::create_project`.

use sherd_store::Writer;

use crate::{Error, NewProject, Project, Result};

#[doc(hidden)]
pub struct DemoBuilder(pub fn(&mut Writer) -> Result<()>);
inventory::collect!(DemoBuilder);

impl Project {
    pub fn create(request: &NewProject, author: &str) -> Result<Self> {
        Self::create_with(request, author, |writer| match inventory::iter::<DemoBuilder>().next() {
            Some(DemoBuilder(build)) => build(writer),
            None => Err(Error::refused("This program was built without the demo.")),
        })
    }
}
