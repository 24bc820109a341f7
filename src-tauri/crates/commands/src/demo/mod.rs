//! The demo project.

pub(crate) fn build(_writer: &mut sherd_store::Writer) -> crate::Result<()> {
    Ok(())
}
