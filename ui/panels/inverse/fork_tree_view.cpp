#include "ui/panels/inverse/fork_tree_view.h"

#include "ui/widgets/controls.h"
#include "ui/widgets/theme.h"

#include <QPainter>
#include <QToolButton>

namespace armscope::ui {

using detail::ForkNode;
using detail::Outcome;

ForkTreeView::ForkTreeView() {
    setObjectName("forkTree");
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
}

void ForkTreeView::setTree(Levels levels, const QStringList& names, std::vector<Leaf> leaves, std::size_t present) {
    m_levels = std::move(levels);
    m_names = names;
    m_leaves = std::move(leaves);
    m_present = present;
    setFixedHeight(int(m_levels.size()) * levelHeight());
    arrange();
}

QRect ForkTreeView::placeOf(std::size_t level, const ForkNode& node) const {
    const int left = 3 * fontMetrics().height() / 2;
    const double each = double(width() - left) / double(std::max<std::size_t>(m_leaves.size(), 1));
    const double room = each * double(node.end - node.first) - 2;
    const double wide = std::min(room, 6.0 * fontMetrics().height());
    return {left + qRound(each * double(node.first) + (room - wide) / 2), int(level) * levelHeight() + 7, qRound(wide),
            levelHeight() - 7};
}

void ForkTreeView::arrange() {
    m_nodes.clear();
    for (std::size_t level = 0; level < m_levels.size(); ++level) {
        for (const ForkNode& node : m_levels[level]) {
            const std::size_t index = m_nodes.size();
            m_nodes.push_back(node);
            if (index == m_buttons.size()) {
                m_buttons.push_back(makeButton(QString("fork%1").arg(index + 1), {}, {},
                                               [this, index] { emit chosen(ForkNode(m_nodes.at(index))); }));
                m_buttons.back()->setParent(this);
            }
            QToolButton* button = m_buttons[index];
            const QRect place = placeOf(level, node);
            const bool isOnWay = node.first <= m_present && m_present < node.end;
            const bool isPastLimits = level + 1 == m_levels.size() && m_leaves.at(node.first).isPastLimits;
            const QString sign = node.outcome == Outcome::Free
                                     ? tr("any")
                                     : QString::fromStdString(node.sign) + (node.outcome == Outcome::Failed ? " ✗"
                                                                            : isPastLimits                  ? " !"
                                                                                                            : "");
            const QString full = (sign + ' ' + QString::fromStdString(node.word)).trimmed();
            const bool isRoomy = place.width() > 4 * fontMetrics().height();
            button->setGeometry(place);
            button->setText(isRoomy && fontMetrics().horizontalAdvance(full) + 10 < place.width() ? full : sign);
            button->setAccessibleName(m_names.value(qsizetype(level)) + ' ' + full);
            button->setToolTip(node.end == node.first + 1 ? m_leaves.at(node.first).toolTip
                                                          : tr("Take this side of the fork"));
            const QColor color = node.outcome == Outcome::Failed    ? theme::error
                                 : node.outcome == Outcome::Regular ? theme::accent
                                                                    : theme::warning;
            QPalette colors;
            if (isOnWay || node.outcome != Outcome::Regular)
                colors.setColor(QPalette::Button, theme::tint(color, isOnWay ? 0.45 : 0.2));
            button->setPalette(colors);
        }
    }
    for (std::size_t index = 0; index < m_buttons.size(); ++index) m_buttons[index]->setVisible(index < m_nodes.size());
    update();
}

void ForkTreeView::resizeEvent(QResizeEvent* /*event*/) { arrange(); }

void ForkTreeView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    for (std::size_t level = 0; level < m_levels.size(); ++level) {
        painter.setPen(theme::ink);
        painter.drawText(QRect(0, int(level) * levelHeight() + 7, width(), levelHeight() - 7), Qt::AlignVCenter,
                         m_names.value(qsizetype(level)));
        for (const ForkNode& node : m_levels[level]) {
            const auto isParent = [&](const ForkNode& above) {
                return above.first <= node.first && node.first < above.end;
            };
            const QRect place = placeOf(level, node);
            const QRect parent = level == 0 ? placeOf(0, {.end = m_leaves.size()})
                                            : placeOf(level - 1, *std::ranges::find_if(m_levels[level - 1], isParent));
            const bool isOnWay = node.first <= m_present && m_present < node.end;
            const int y = place.top() - 4;
            painter.setPen(isOnWay ? QPen(theme::accent, 2) : QPen(theme::steel, 1));
            painter.drawPolyline(QPolygon{{{parent.center().x(), y - 3},
                                           {parent.center().x(), y},
                                           {place.center().x(), y},
                                           {place.center().x(), place.top()}}});
        }
    }
}

} // namespace armscope::ui
