#pragma once

#include "core/model/symbols.h"
#include "ui/document/table_edits.h"

#include <QWidget>

class QComboBox;
class QHBoxLayout;
class QToolButton;

namespace armscope::ui {

class DhModel;
class FieldTable;
class NoticeBar;

/// The DH table with its buttons, the parameters, and the base and tool.
class TablePanel : public QWidget {
    Q_OBJECT

public:
    explicit TablePanel(Document& document);

    /// Those that change rows, for the menu bar.
    const QList<QAction*>& rowActions() const { return m_rowActions; }

    /// Puts the cursor in a row's first value. Past the last row, that is the blank one.
    void startTyping(std::size_t row);

    /// For a presentation: only the rows' numbers and their four values.
    void setBare(bool isBare);

signals:
    /// The user has ended the table, and will want to set the joints next.
    void finished();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    QHBoxLayout* makeToolBar();
    QWidget* makeParameterPane();
    QToolButton* makeRowButton(const QString& name, const QString& label, const QString& text, const QKeySequence& keys,
                               const std::function<void(std::size_t)>& act);
    void changeConvention(Convention convention);
    bool wereMeantAsRadians();
    void chooseNotation(detail::JointNotation notation);
    void changeUnits();
    void showContextMenu(const QPoint& place);
    void showRobot();
    void showPanes();
    void showRejection();
    void showSelection();
    void selectCurrentCell();

    Document& m_document;
    SettingsOf<detail::TableSettings> m_settings;
    TableEdits m_edits;
    DhModel* m_model;
    FieldTable* m_table;
    FieldTable* m_mounts;
    FieldTable* m_parameters;
    QWidget* m_parameterPane = nullptr;
    NoticeBar* m_rejection;
    QComboBox* m_convention = nullptr;
    QComboBox* m_lengthUnit = nullptr;
    QComboBox* m_angleUnit = nullptr;
    QComboBox* m_notation = nullptr;
    QToolButton* m_parametersToggle = nullptr;
    QToolButton* m_mountsToggle = nullptr;
    QList<QAction*> m_rowActions;
    QList<QAction*> m_selectionActions;
    /// The table's selection and the document's follow each other, but only one way at a time.
    bool m_isFollowing = false;
    bool m_isBare = false;
};

} // namespace armscope::ui
