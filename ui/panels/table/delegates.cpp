#include "ui/panels/table/delegates.h"

#include "ui/widgets/theme.h"

#include <QAbstractItemView>
#include <QComboBox>
#include <QLineEdit>
#include <QMouseEvent>
#include <QPainter>
#include <QTimer>

namespace armscope::ui {
namespace {

class FieldEditor : public QLineEdit {
public:
    using QLineEdit::QLineEdit;

    Gesture gesture = Gesture::None;
    bool isFilled = false;
    bool wasEdited = false;
};

} // namespace

FieldDelegate::FieldDelegate(FieldModel* model, QObject* parent) : QStyledItemDelegate(parent), m_model(model) {
    connect(this, &QAbstractItemDelegate::closeEditor, this, [model](QWidget* editor, EndEditHint hint) {
        const auto* field = dynamic_cast<FieldEditor*>(editor);
        if (!field || hint != RevertModelCache) return;
        model->document().cancel(field->gesture);
        model->document().messages().announce({});
    });
}

void FieldDelegate::paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const {
    QStyleOptionViewItem plain = option;
    plain.state &= ~(QStyle::State_Selected | QStyle::State_HasFocus | QStyle::State_MouseOver);
    // Slightly smaller type is better than a number cut short.
    const int textWidth = option.fontMetrics.horizontalAdvance(index.data().toString());
    if (textWidth > option.rect.width() - 8)
        plain.font = theme::scaled(option.font, std::max(0.75, (option.rect.width() - 12.0) / textWidth));
    painter->fillRect(option.rect, theme::paper); // Over the view's own highlight.
    QStyledItemDelegate::paint(painter, plain, index);
    const auto* view = qobject_cast<const QAbstractItemView*>(option.widget);
    const bool isSelected = option.state.testFlag(QStyle::State_Selected);
    const QItemSelection block = view->selectionModel()->selection();
    if (isSelected && (block.size() > 1 || block.front().topLeft() != block.front().bottomRight())) {
        painter->fillRect(option.rect, theme::translucent(theme::accent, 0.2));
    }
    if (index != view->currentIndex()) return;
    const std::optional<Field> field = m_model->fieldAt(index);
    const bool isDrawnIn3d = isSelected && field && field->kind <= FieldKind::Alpha && m_model->hasValue(*field);
    if (!isDrawnIn3d && !view->hasFocus()) return;
    painter->save();
    painter->setPen(
        QPen(isDrawnIn3d ? theme::emphasis : theme::accent, 2, Qt::SolidLine, Qt::SquareCap, Qt::MiterJoin));
    painter->drawRect(option.rect.adjusted(1, 1, -1, -1));
    painter->restore();
}

bool FieldDelegate::eventFilter(QObject* editor, QEvent* event) {
    const int key = event->type() == QEvent::KeyPress ? static_cast<QKeyEvent*>(event)->key() : 0;
    auto* line = dynamic_cast<FieldEditor*>(editor);
    if (!line || (key != Qt::Key_Return && key != Qt::Key_Enter))
        return QStyledItemDelegate::eventFilter(editor, event);
    // Qt would do this later, when a fast typist's next key has gone to the same cell.
    emit commitData(line);
    emit closeEditor(line, SubmitModelCache);
    return true;
}

bool FieldDelegate::editorEvent(QEvent* event, QAbstractItemModel* model, const QStyleOptionViewItem& option,
                                const QModelIndex& index) {
    // A click anywhere in a check box's cell counts, not only on the small box.
    if (event->type() != QEvent::MouseButtonRelease || !index.flags().testFlag(Qt::ItemIsUserCheckable) ||
        static_cast<QMouseEvent*>(event)->button() != Qt::LeftButton) {
        return QStyledItemDelegate::editorEvent(event, model, option, index);
    }
    return model->setData(index, index.data(Qt::CheckStateRole) == Qt::Checked ? Qt::Unchecked : Qt::Checked,
                          Qt::CheckStateRole);
}

QWidget* FieldDelegate::createEditor(QWidget* parent, const QStyleOptionViewItem& /*option*/,
                                     const QModelIndex& index) const {
    auto* editor = new FieldEditor(parent);
    editor->setAlignment(Qt::AlignCenter);
    editor->gesture = m_model->document().newGesture();
    connect(editor, &QLineEdit::textEdited, editor,
            [model = m_model, editor, cell = QPersistentModelIndex(index)](const QString& text) {
                editor->wasEdited = true;
                const std::optional<Field> field = cell.isValid() ? model->fieldAt(cell) : std::nullopt;
                if (!field) return;
                const bool isUsed = model->document().preview(*field, text, editor->gesture);
                // The editor covers the value that is in force.
                model->document().messages().announce(
                    isUsed || !model->hasValue(*field)
                        ? QString()
                        : tr("Until you finish typing, the arm uses %1 here.").arg(cell.data().toString()));
            });
    return editor;
}

void FieldDelegate::setEditorData(QWidget* editor, const QModelIndex& index) const {
    // The view calls this again whenever the cell changes, which would overwrite what is being typed.
    auto* line = static_cast<FieldEditor*>(editor);
    if (!std::exchange(line->isFilled, true)) line->setText(index.data(Qt::EditRole).toString());
}

void FieldDelegate::setModelData(QWidget* editor, QAbstractItemModel* model, const QModelIndex& index) const {
    auto* line = static_cast<FieldEditor*>(editor);
    if (!std::exchange(line->wasEdited, false)) return;
    m_model->document().messages().announce({});
    if (const std::optional<Field> field = m_model->fieldAt(index))
        m_model->document().enter(*field, line->text(), line->gesture);
    else model->setData(index, line->text());
}

QWidget* ChoiceDelegate::createEditor(QWidget* parent, const QStyleOptionViewItem& /*option*/,
                                      const QModelIndex& /*index*/) const {
    auto* list = new QComboBox(parent);
    list->addItems(m_choices);
    auto* self = const_cast<ChoiceDelegate*>(this);
    connect(list, &QComboBox::activated, self, [self, list] {
        emit self->commitData(list);
        emit self->closeEditor(list);
    });
    QTimer::singleShot(0, list, &QComboBox::showPopup);
    return list;
}

void ChoiceDelegate::setEditorData(QWidget* editor, const QModelIndex& index) const {
    static_cast<QComboBox*>(editor)->setCurrentIndex(index.data(Qt::EditRole).toInt());
}

void ChoiceDelegate::setModelData(QWidget* editor, QAbstractItemModel* model, const QModelIndex& index) const {
    model->setData(index, static_cast<QComboBox*>(editor)->currentIndex());
}

} // namespace armscope::ui
