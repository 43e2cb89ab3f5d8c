#pragma once

#include "core/model/right_angles.h"
#include "ui/document/document.h"
#include "ui/widgets/notice_bar.h"

namespace armscope::ui {

/// The line below the DH table. It says what the last entry did where that is not plain to see, or else what is still
/// to be settled: provisional parameters, and right angles typed as 1.57.
class TableNotes : public NoticeBar {
    Q_OBJECT

public:
    explicit TableNotes(Document& document);

signals:
    /// The user of an empty table asks for the columns in another order.
    void orderWanted();

private:
    /// It stands for as long as its cell stays as the entry left it.
    struct EntryNote {
        Field field;
        Cell cell;
        QString text;
        /// What the cell held before an offset that may have been meant as the joint's value.
        std::optional<Cell> beforeOffset;
    };

    void explain(Field field, const Cell& before, const EntryEffects& effects);
    QString parameterText(Field field, const Cell& before, const EntryEffects& effects) const;
    QString variableText(Field field, const EntryEffects& effects) const;
    QString valueText(Field field) const;
    QString inexactText() const;
    QString provisionalText() const;
    void refresh();
    void act();

    Document& m_document;
    std::optional<EntryNote> m_note;
    std::vector<detail::InexactAngle> m_inexact;
    std::vector<detail::InexactAngle> m_dismissedInexact;
    QString m_dismissedText;
};

} // namespace armscope::ui
