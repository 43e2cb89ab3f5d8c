#include "ui/panels/transforms/named_frames_panel.h"

#include "core/io/matrix_text.h"
#include "core/model/numbers.h"
#include "core/sandbox/examples.h"
#include "ui/document/entries.h"
#include "ui/scene/frame_drawing.h"
#include "ui/scene/ghost_drawing.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/matrix_view.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/theme.h"

#include <QHeaderView>
#include <QTableWidget>

namespace armscope::ui {
namespace {

QString transformHtml(const std::string& reference, const std::string& frame) {
    const auto html = [](const std::string& name) {
        return QString::fromStdString(name).left(30).toHtmlEscaped().replace(' ', "&nbsp;");
    };
    return "<sup>" + html(reference) + "</sup><i>T</i><sub>" + html(frame) + "</sub>";
}

QString troubleWith(const std::vector<FrameLink>& links, const FrameGraph& frames) {
    if (const auto index = frames.contradiction())
        return QObject::tr("“%1 in %2” disagrees with what the other rows say of these two frames.")
            .arg(links[*index].frame.c_str(), links[*index].reference.c_str());
    const auto loose =
        std::ranges::find_if(links, [&](const FrameLink& link) { return !frames.solve(link.reference, "world"); });
    return loose == links.end() ? QString()
                                : QObject::tr("No row joins %1 to the robot's frames.").arg(loose->reference.c_str());
}

} // namespace

NamedFramesPanel::NamedFramesPanel(Document& document)
    : SandboxPanel(document), m_settings(followSettings(&PageSettings::namedFrames)), m_table(new QTableWidget(0, 8)),
      m_frame(makeChoice("askedFrame", {}, tr("The frame to find"),
                         [this](int) { ask(m_frame->currentText(), m_reference->currentText()); })),
      m_reference(makeChoice("askedReference", {}, tr("The frame to measure it in"),
                             [this](int) { ask(m_frame->currentText(), m_reference->currentText()); })),
      m_equation(new QLabel), m_matrix(new MatrixView) {
    m_table->setObjectName("links");
    m_table->setToolTip(tr("Each row gives one frame's pose in another, in the robot's length unit and degrees.\nThe "
                           "robot's frames are world, frame 0, frame 1 … and tool."));
    m_table->setHorizontalHeaderLabels({tr("frame"), tr("in"), "x", "y", "z", tr("roll"), tr("pitch"), tr("yaw")});
    m_table->verticalHeader()->hide();
    m_table->setTabKeyNavigation(false);
    m_table->horizontalHeader()->setMinimumSectionSize(20);
    m_table->horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    for (int column = 0; column < 2; ++column)
        m_table->horizontalHeader()->setSectionResizeMode(column, QHeaderView::ResizeToContents);
    m_table->setSelectionMode(QAbstractItemView::SingleSelection);
    m_table->setEditTriggers(QAbstractItemView::DoubleClicked | QAbstractItemView::SelectedClicked |
                             QAbstractItemView::AnyKeyPressed | QAbstractItemView::EditKeyPressed);
    m_equation->setObjectName("frameEquation");
    m_equation->setTextFormat(Qt::RichText);
    m_equation->setWordWrap(true);
    m_matrix->setObjectName("frameAnswer");
    for (QComboBox* choice : {m_frame, m_reference}) makeStretchy(*choice);
    QToolButton* add = makeButton("addLink", tr("Add"), tr("Add a known transform"), [this] {
        const double length =
            fromSi(roundStepFor(Quantity::Length, this->document().robot().units, this->document().chain().size(), 100),
                   Quantity::Length, this->document().robot().units);
        editSandbox(tr("Add a frame"), [&](Sandbox& box) {
            box.links.push_back({tr("F%1").arg(box.links.size() + 1).toStdString(), "world", {length, 0, 0}});
        });
    });
    QToolButton* remove = makeButton("removeLink", tr("Remove"), tr("Remove the selected row"), [this] {
        if (const int row = m_table->currentRow(); row >= 0)
            editSandbox(tr("Remove a frame"), [row](Sandbox& box) { box.links.erase(box.links.begin() + row); });
    });
    QHBoxLayout* question = makeBar({new QLabel(tr("Find")), m_frame, new QLabel(tr("in")), m_reference});
    for (QComboBox* choice : {m_frame, m_reference}) question->setStretchFactor(choice, 1);
    QVBoxLayout* column = makeColumn(this);
    column->setSpacing(3);
    column->addLayout(
        makeBar({add, remove, nullptr, makeButton("clearLinks", tr("Remove all"), tr("Remove every row"), [this] {
                     editSandbox(tr("Remove all frames"), [](Sandbox& box) { box.links.clear(); });
                 })}));
    column->addWidget(m_table, 4);
    column->addLayout(question);
    column->addWidget(m_equation);
    column->addWidget(m_matrix, 4);
    // Queued, since the edit refills the table whose editor is still closing.
    connect(m_table, &QTableWidget::cellChanged, this, &NamedFramesPanel::enter, Qt::QueuedConnection);
}

FrameGraph NamedFramesPanel::graph() const {
    return {sandbox().links, document().robot().units.length, document().chain(), document().q()};
}

void NamedFramesPanel::ask(const QString& frame, const QString& reference) {
    m_settings.change([&](NamedFramesSettings& settings) {
        settings = {frame.toStdString(), reference.toStdString(), settings.showsExample};
    });
}

void NamedFramesPanel::enter(int row, int column) {
    if (std::size_t(row) >= sandbox().links.size()) return;
    const QString text = m_table->item(row, column)->text().simplified();
    editSandbox(tr("Change a frame"), [&](Sandbox& box) {
        FrameLink& link = box.links[std::size_t(row)];
        if (column < 2 && text.isEmpty()) throw InputError("a frame needs a name");
        const auto rowsGiving = std::ranges::count(box.links, link.frame, &FrameLink::frame);
        // A renamed frame keeps what stands in it.
        for (FrameLink& child : box.links) {
            if (column == 0 && rowsGiving == 1 && &child != &link && child.reference == link.frame)
                child.reference = text.toStdString();
        }
        if (column < 2) (column == 0 ? link.frame : link.reference) = text.toStdString();
        else (column < 5 ? link.xyz : link.rpy).at((column - 2) % 3) = numberFromTyping(text);
    });
    m_shownLinks.reset();
    refreshIfShown();
}

void NamedFramesPanel::showLinks() {
    const std::vector<FrameLink>& links = sandbox().links;
    m_table->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6);
    if (std::exchange(m_shownLinks, links) == links) return;
    const QSignalBlocker quiet(m_table);
    m_table->setRowCount(int(links.size()));
    for (int cell = 0; cell < 8 * m_table->rowCount(); ++cell) {
        const FrameLink& link = links[std::size_t(cell / 8)];
        const int column = cell % 8;
        if (!m_table->item(cell / 8, column)) m_table->setItem(cell / 8, column, new QTableWidgetItem);
        m_table->item(cell / 8, column)
            ->setText(column < 2 ? QString::fromStdString(column == 0 ? link.frame : link.reference)
                                 : briefNumberText((column < 5 ? link.xyz : link.rpy).at((column - 2) % 3)));
    }
}

void NamedFramesPanel::addExample(Sandbox& box) const {
    if (box.links.empty() && m_settings->showsExample)
        box.links = detail::exampleLinks(document().chain(), document().robot().units.length);
}

void NamedFramesPanel::noteEdit(const Sandbox& box) {
    if (box.links.empty()) m_settings.set(&NamedFramesSettings::showsExample, false);
}

void NamedFramesPanel::refresh() {
    showLinks();
    // The example comes with its question.
    const bool isExample = document().robot().sandbox.links.empty() && m_settings->showsExample;
    if (isExample && !std::exchange(m_hasAskedExample, true) && *m_settings == NamedFramesSettings())
        ask("bolt", "tool");
    const FrameGraph frames = graph();
    QStringList names;
    for (const std::string& name : frames.names()) names << QString::fromStdString(name);
    for (const auto& [choice, setting] :
         {std::pair(m_frame, &NamedFramesSettings::frame), std::pair(m_reference, &NamedFramesSettings::reference)}) {
        const QString chosen = QString::fromStdString(*m_settings.*setting);
        choice->clear();
        choice->addItems(names);
        choice->setCurrentText(names.contains(chosen) ? chosen
                                                      : QString::fromStdString(NamedFramesSettings().*setting));
    }
    const std::string frame = m_frame->currentText().toStdString();
    const std::string reference = m_reference->currentText().toStdString();
    const std::optional<FrameGraph::Equation> equation = frames.solve(frame, reference);
    QStringList factors;
    for (const FrameGraph::Factor& factor : equation.value_or(FrameGraph::Equation()).factors) {
        const QString known = transformHtml(factor.reference, factor.frame);
        factors << (factor.isInverted ? '(' + known + ")<sup>−1</sup>" : known);
    }
    QString text = equation ? "<big>" + transformHtml(reference, frame) + " = " +
                                  (factors.empty() ? "I" : factors.join(' ')) + "</big>"
                            : tr("No known transforms join these two frames.");
    if (factors.size() == 1 && !equation.value().factors[0].isInverted)
        text = "<big>" + factors[0] + "</big> " + tr("is known directly.");
    if (const QString trouble = troubleWith(sandbox().links, frames); !trouble.isEmpty())
        text += QString("<br><span style='color:%1'>%2</span>").arg(theme::error.name(), trouble.toHtmlEscaped());
    m_equation->setFont(theme::scaled(font(), 1.15));
    m_equation->setText(text);
    m_matrix->setVisible(equation.has_value());
    const Transform value = equation ? equation->value : Transform::Identity();
    m_matrix->setForm(poseForm({0, 1, 2, 3}, {0, 1, 2, 3}, document().robot().units,
                               std::max(2 * document().chain().size(), value.translation().norm()), 3));
    m_matrix->setMatrix(matrixOf(value, document().robot().units));
    std::vector<Vector3> extent;
    addExtent(extent, document().chain(), document().q());
    for (const FrameLink& link : sandbox().links) {
        if (const auto placed = frames.solve(link.frame, "world")) {
            for (const double side : {-0.13, 0.13})
                extent.emplace_back(placed->value.translation() + Vector3::Constant(side * document().chain().size()));
        }
    }
    showExtra({.draw = [this](Figure& figure) { draw(figure); }, .extent = extent, .hidesFrames = true});
}

void NamedFramesPanel::draw(Figure& figure) const {
    const FrameGraph frames = graph();
    const std::string asked = m_frame->currentText().toStdString();
    const std::string reference = m_reference->currentText().toStdString();
    // Frames that nothing joins to the robot are drawn around the reference frame.
    const std::string root = frames.solve(reference, "world") ? "world" : reference;
    std::map<std::string, Transform> poses;
    std::vector<std::string> names{asked, reference};
    for (const FrameLink& link : sandbox().links) names.insert(names.end(), {link.frame, link.reference});
    const FrameGraph::Equation equation = frames.solve(asked, reference).value_or(FrameGraph::Equation());
    for (const FrameGraph::Factor& factor : equation.factors)
        names.insert(names.end(), {factor.frame, factor.reference});
    for (const std::string& name : names) {
        if (const auto placed = poses.contains(name) ? std::nullopt : frames.solve(name, root))
            poses[name] = placed->value;
    }
    const auto join = [&](const std::string& from, const std::string& to, const Stroke& stroke) {
        if (poses.contains(from) && poses.contains(to))
            figure.overlay.arrow(poses[from].translation(), poses[to].translation(), stroke);
    };
    for (const FrameGraph::Factor& factor : equation.factors)
        join(factor.reference, factor.frame, {theme::faintInk, 1.8});
    join(reference, asked, {theme::emphasis, 2.6, true});
    for (const auto& [name, pose] : poses) {
        drawBoldFrame(figure.overlay, pose, {}, 0.6);
        figure.overlay.label(QString::fromStdString(name).left(24), pose.translation(), pose * Vector3(1, 1, 1),
                             name == asked ? theme::emphasis : theme::ink);
    }
}

} // namespace armscope::ui
