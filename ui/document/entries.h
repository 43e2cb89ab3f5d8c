#pragma once

#include "core/model/chain.h"
#include "ui/document/document.h"

// How typed text becomes part of a robot.
namespace armscope::ui {

/// A decimal comma counts as a point, since commas mean nothing else in a cell.
Cell cellFromTyping(QString text);

/// A number or an expression without names. These two throw InputError.
double numberFromTyping(const QString& text);
/// Parted by spaces, commas, semicolons or square brackets. A list may stand in round ones.
std::vector<double> numbersFromTyping(QString text);

/// Puts the text in the cell, or else adds it as a rejected entry and returns none.
std::optional<EntryEffects> addEntry(Snapshot& state, Field field, const QString& text, OverParameter over);

/// Tries the rejected entries again, since another edit may have given them what they lacked, and drops the provisional
/// parameters that are no longer used.
Snapshot withEntriesRetried(Snapshot state);

/// Keeps rejected entries with their rows or parameters. `newIndex` gives none for one that is gone.
void reindexEntries(Snapshot& state, bool ofRows,
                    const std::function<std::optional<std::size_t>(std::size_t)>& newIndex);

} // namespace armscope::ui
