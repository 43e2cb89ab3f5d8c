#pragma once

#include "ui/document/document.h"

#include <QWidget>

class QBoxLayout;
class QCheckBox;
class QComboBox;

namespace armscope::ui {

class MeasureFields;

/// A parallel mechanism's dimensions and its motors' limits. It stands where an arm's DH table does.
class DimensionsPanel : public QWidget {
    Q_OBJECT

public:
    explicit DimensionsPanel(Document& document);

protected:
    void resizeEvent(QResizeEvent* event) override;
    bool eventFilter(QObject* content, QEvent* event) override;

private:
    /// Side by side where they fit, and otherwise one below the other.
    void arrangeBlocks();
    void makeFields(const detail::ParallelMechanism& mechanism);
    void refresh();
    void change(const QString& name, const std::function<void(Robot&)>& edit);

    Document& m_document;
    QComboBox* m_unit;
    QWidget* m_fields = nullptr;
    QBoxLayout* m_blocks = nullptr;
    /// The one that the fields were made for.
    const detail::ParallelKind* m_kind = nullptr;
    std::vector<MeasureFields*> m_dimensions;
    std::vector<std::pair<QCheckBox*, MeasureFields*>> m_limits;
};

} // namespace armscope::ui
