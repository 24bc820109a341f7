//! Pictures and other files, stored once by the hash of their bytes.

use std::collections::BTreeSet;

use rusqlite::OptionalExtension;

use crate::{Result, Store, Writer};

pub fn content_hash(bytes: &[u8]) -> String {
    blake3::hash(bytes).to_hex().to_string()
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ContentInfo {
    pub mime: String,
    /// In pixels, standing upright.
    pub width: u32,
    pub height: u32,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Content {
    pub info: ContentInfo,
    /// A JPEG, upright.
    pub thumbnail: Vec<u8>,
    /// The file exactly as it came.
    pub bytes: Vec<u8>,
}

impl Store {
    pub fn content_info(&self, hash: &str) -> Result<Option<ContentInfo>> {
        let mut statement =
            self.holder().db.prepare_cached("SELECT mime, width, height FROM content WHERE hash = ?")?;
        let info = |row: &rusqlite::Row| {
            Ok(ContentInfo { mime: row.get(0)?, width: row.get(1)?, height: row.get(2)? })
        };
        Ok(statement.query_row([hash], info).optional()?)
    }

    pub fn content_bytes(&self, hash: &str) -> Result<Option<Vec<u8>>> {
        self.blob("SELECT bytes FROM content WHERE hash = ?", hash)
    }

    pub fn thumbnail(&self, hash: &str) -> Result<Option<Vec<u8>>> {
        self.blob("SELECT thumbnail FROM content WHERE hash = ?", hash)
    }

    pub fn content(&self, hash: &str) -> Result<Option<Content>> {
        let parts = (self.content_info(hash)?, self.thumbnail(hash)?, self.content_bytes(hash)?);
        let (Some(info), Some(thumbnail), Some(bytes)) = parts else { return Ok(None) };
        Ok(Some(Content { info, thumbnail, bytes }))
    }

    pub fn content_hashes(&self) -> Result<BTreeSet<String>> {
        Ok(self
            .holder()
            .collect("SELECT hash FROM content", [], |row| Ok(row.get(0)?))?
            .into_iter()
            .collect())
    }

    pub(crate) fn store_content(
        &self,
        hash: &str,
        Content { info, thumbnail, bytes }: &Content,
    ) -> Result<()> {
        self.db
            .prepare_cached("INSERT INTO content VALUES (?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING")?
            .execute((hash, &info.mime, info.width, info.height, thumbnail, bytes))?;
        Ok(())
    }

    fn blob(&self, sql: &str, hash: &str) -> Result<Option<Vec<u8>>> {
        self.give_way()?;
        Ok(self.holder().db.prepare_cached(sql)?.query_row([hash], |row| row.get(0)).optional()?)
    }

    /// A private copy has no pictures of its own.
    fn holder(&self) -> &Store {
        self.original.as_deref().unwrap_or(self)
    }
}

impl Writer<'_> {
    /// Stores a file unless it is there already, and gives its hash. Content is not logged: it
    /// never changes and is never removed, and it is kept only if the action changes a record.
    pub fn put_content(&mut self, content: &Content) -> Result<String> {
        let hash = content_hash(&content.bytes);
        self.store_content(&hash, content)?;
        Ok(hash)
    }
}
