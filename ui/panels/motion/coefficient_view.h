#pragma once

#include "core/ik/trajectory.h"
#include "ui/document/document.h"

#include <QWidget>

class QLabel;

namespace armscope::ui {

class RowList;

/// The polynomials of the piece of a path that the arm is on.
class CoefficientView : public QWidget {
    Q_OBJECT

public:
    explicit CoefficientView(const Document& document);

    void setPiece(const NamedPath& path, const detail::Trajectory::Piece& piece);

private:
    const Document& m_document;
    QLabel* m_formula;
    RowList* m_list;
};

} // namespace armscope::ui
