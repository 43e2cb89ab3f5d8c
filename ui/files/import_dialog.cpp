#include "ui/files/import_dialog.h"

#include "core/model/compile.h"
#include "ui/panels/table/dh_model.h"
#include "ui/scene/scene_view.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/theme.h"

#include <QDialogButtonBox>
#include <QHeaderView>
#include <QPushButton>
#include <QTableView>

namespace armscope::ui {
ImportDialog::ImportDialog(QWidget* parent, const QString& title)
    : QDialog(parent), m_controls(new QVBoxLayout), m_message(makeNote()), m_arm(new QWidget) {
    setWindowTitle(title);
    resize(parent->size() * 0.92);
    m_message->setObjectName("importMessage");
    auto* table = new QTableView;
    table->setModel(new DhModel(m_preview, DhModel::Use::Viewing, table));
    table->setEditTriggers(QAbstractItemView::NoEditTriggers);
    table->setEnabled(false);
    table->hideColumn(DhModel::Now);
    table->setPalette(QPalette(theme::ink, theme::window, theme::paper, theme::rule, theme::rule, theme::ink,
                               theme::paper, theme::paper, theme::window));
    table->verticalHeader()->hide();
    table->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6);
    table->horizontalHeader()->setSectionResizeMode(QHeaderView::ResizeToContents);
    auto* arm = new QHBoxLayout(m_arm);
    arm->setContentsMargins({});
    arm->addWidget(table, 3);
    const auto addView = [arm](Document& document, QWidget* top) {
        auto* pane = new QWidget;
        auto* view = new SceneView(document);
        view->setFrameChoice({.showsSingularities = false});
        QVBoxLayout* column = makeColumn(pane);
        column->setContentsMargins({});
        column->addWidget(top);
        column->addWidget(view, 1);
        arm->addWidget(pane, 2);
        return pane;
    };
    addView(m_preview, m_caption = makeHeading({}));
    m_otherArm = addView(m_otherPreview, m_takeOther = new QPushButton);
    m_caption->setFixedHeight(m_takeOther->sizeHint().height());
    m_takeOther->setObjectName("importAlternative");
    m_takeOther->setAutoDefault(false);
    connect(m_takeOther, &QPushButton::clicked, this, [this] { Alternative(m_alternative.value()).take(); });
    QSizePolicy policy = m_arm->sizePolicy();
    policy.setRetainSizeWhenHidden(true);
    m_arm->setSizePolicy(policy);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Open | QDialogButtonBox::Cancel);
    m_open = buttons->button(QDialogButtonBox::Open);
    // Return must not cancel while Open is greyed out.
    buttons->button(QDialogButtonBox::Cancel)->setAutoDefault(false);
    m_open->setDefault(true);
    m_open->setObjectName("importOpen");
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    auto* column = new QVBoxLayout(this);
    column->addLayout(m_controls);
    QWidget* notes = makeScrolling(m_message);
    m_message->setAlignment(Qt::AlignTop);
    notes->setFixedHeight(9 * fontMetrics().height() / 2);
    column->addWidget(notes);
    column->addWidget(m_arm, 1);
    column->addWidget(buttons);
}

ImportDialog::~ImportDialog() {
    // Its views read the preview, so they have to go first.
    m_preview.blockSignals(true);
    m_otherPreview.blockSignals(true);
    delete m_arm;
}

void ImportDialog::refresh() {
    QStringList lines;
    m_robot.reset();
    try {
        Warnings notes;
        const Robot robot = read(notes);
        const Chain chain = compile(robot);
        m_robot = {robot, chain, {}, assumptionsOf(robot, chain)};
        m_preview.open(*m_robot);
        for (const std::string& note : notes) lines << asSentence(note);

    } catch (const InputError& error) {
        lines << asSentence(error.what());
    }
    m_message->setText(lines.empty() ? tr("Nothing had to be assumed.") : lines.join('\n'));
    setInk(*m_message, m_robot ? theme::ink : theme::error);
    m_arm->setVisible(m_robot.has_value());
    m_open->setEnabled(m_robot.has_value());
    showAlternative();
}

void ImportDialog::showAlternative() {
    m_alternative = m_robot ? alternative() : std::nullopt;
    m_caption->setVisible(m_alternative.has_value());
    m_otherArm->setVisible(m_alternative.has_value());
    if (!m_alternative) return;
    m_otherPreview.open({m_alternative->robot});
    m_caption->setText(m_alternative->captionOfFirst);
    m_takeOther->setText(m_alternative->offer);
}

} // namespace armscope::ui
