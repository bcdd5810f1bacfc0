//! What the process that is given a [`Job`] does.

use super::page::{canvas, integrity, picture};
use super::{Extract, Job, layout};
use crate::document::DocumentError;
use crate::document::builder::Builder;
use crate::document::layout::lay_out;
use crate::document::pages::Region;
use crate::document::readers::markdown;
use crate::document::tree::{Block, Line};

/// Returns the reply. Nothing here bounds time or memory.
pub fn work(job: &Job, file: Vec<u8>) -> Vec<u8> {
    let reply = match job {
        Job::Read => serde_json::to_vec(&extract(file)),
        Job::Draw(regions) => serde_json::to_vec(&integrity::load(file).map(|pdf| picture::draw(&pdf, regions))),
        Job::Measure => serde_json::to_vec(&integrity::load(file).map(|pdf| picture::sizes(&pdf))),
        Job::DrawPage(page) => serde_json::to_vec(&integrity::load(file).map(|pdf| picture::draw_page(&pdf, *page))),
    };
    reply.expect("a reply has only numbers, strings and lists")
}

fn extract(file: Vec<u8>) -> Result<Extract, DocumentError> {
    let pdf = integrity::load(file)?;
    integrity::check(&pdf)?;
    let mut out = Builder::default();
    let regions = layout::write(canvas::record(&pdf)?, &mut out)?;
    let mut blocks = out.finish()?;
    // Until the text is laid out, each range is a place in `regions`.
    let places = starts(&blocks);
    let source = lay_out(&mut blocks);
    let line_ends: Vec<usize> = source.match_indices('\n').map(|(at, _)| at).collect();
    let mut by_line: Vec<Option<Region>> = vec![None; line_ends.len() + 1];
    for (place, start) in places.into_iter().zip(starts(&blocks)) {
        let Some(own) = regions[place] else { continue };
        let line = &mut by_line[line_ends.partition_point(|&end| end < start)];
        *line = Some(line.map_or(own, |known| if known.page == own.page { known.with(own) } else { known }));
    }
    markdown::typeset(&source, &mut blocks)?;
    Ok(Extract { source, blocks, regions: by_line })
}

/// Where each run, diagram and picture starts.
fn starts(blocks: &[Block]) -> Vec<usize> {
    let of_line = |line: &Line| line.runs.iter().map(|run| run.range.start).collect::<Vec<_>>();
    let of_block = |block: &Block| match block {
        Block::Heading { title, .. } => of_line(title),
        Block::Paragraph(lines) | Block::Display(lines) | Block::Code(lines) => {
            lines.iter().flat_map(of_line).collect()
        }
        Block::Item(item) => starts(&item.blocks),
        Block::Table(rows) => rows.iter().flatten().flat_map(|cell| starts(cell)).collect(),
        Block::Drawing(diagram) => vec![diagram.range.start],
        Block::Picture(range) => vec![range.start],
    };
    blocks.iter().flat_map(of_block).collect()
}
