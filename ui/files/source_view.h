#pragma once

#include "core/io/source/source.h"

#include <QPlainTextEdit>

#include <set>

namespace armscope::ui {

/// A document's lines with their numbers. Those that were used are marked, and so are those that perhaps should be.
class SourceView : public QPlainTextEdit {
    Q_OBJECT

public:
    explicit SourceView(const detail::Source& source);

    /// Scrolls to the used lines if they are others than before.
    void mark(const std::set<std::size_t>& used, const std::set<std::size_t>& doubtful, std::size_t firstRow);

private:
    std::optional<std::size_t> m_firstRow;
};

} // namespace armscope::ui
