#pragma once

#include "core/workspace/survey.h"

namespace armscope {

enum class WorkspaceFormat {
    /// Reachable points on an even grid, each with joint values that reach it.
    Csv,
    /// The boundary as an ASCII triangle mesh with normals.
    Ply
};

/// By the name's ending, in any case. Throws InputError for another ending.
WorkspaceFormat workspaceFormatOf(std::string_view fileName);

/// The file's text, in the given units. Throws Cancelled.
std::string workspaceFileText(const Chain& chain, WorkspaceFormat format, Units units, const Effort& effort = {});

} // namespace armscope
