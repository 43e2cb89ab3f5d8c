#pragma once

#include "ui/document/document.h"

#include <QWidget>

class QComboBox;

namespace armscope::ui {

/// Whether the pose is singular and why, in words.
class VerdictLabel : public QWidget {
    Q_OBJECT

public:
    explicit VerdictLabel(Document& document);

    const QString& text() const { return m_text; }
    QSize sizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    void follow();

    Document& m_document;
    QString m_text;
    QColor m_color;
};

/// A list that chooses the document's task.
QComboBox* makeTaskChoice(const QString& name, Document& document);

/// A button that moves the arm to the nearest singularity.
QWidget* makeNearestSingularityButton(const QString& name, Document& document);

} // namespace armscope::ui
