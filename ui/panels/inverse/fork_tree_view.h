#pragma once

#include "core/derivation/fork_tree.h"

#include <QWidget>

class QToolButton;

namespace armscope::ui {

/// The forks of a derivation from the top down, with a button for each side.
class ForkTreeView : public QWidget {
    Q_OBJECT

public:
    ForkTreeView();

    using Levels = std::vector<std::vector<detail::ForkNode>>;
    struct Leaf {
        QString toolTip;
        bool isPastLimits = false;
    };
    /// Each level has a name. The way to `present` is marked.
    void setTree(Levels levels, const QStringList& names, std::vector<Leaf> leaves, std::size_t present);

signals:
    void chosen(const detail::ForkNode& node);

protected:
    void resizeEvent(QResizeEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    int levelHeight() const { return fontMetrics().height() + 12; }
    QRect placeOf(std::size_t level, const detail::ForkNode& node) const;
    void arrange();

    Levels m_levels;
    QStringList m_names;
    std::vector<Leaf> m_leaves;
    std::size_t m_present = 0;
    std::vector<detail::ForkNode> m_nodes;
    /// In the order of m_nodes. Spare ones are hidden, so that a drag makes no new widgets.
    std::vector<QToolButton*> m_buttons;
};

} // namespace armscope::ui
