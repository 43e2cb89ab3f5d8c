#include "ui/widgets/plot_pair.h"

#include "ui/widgets/plot.h"

namespace armscope::ui {

PlotPair::PlotPair(Plot* first, Plot* second) : m_layout(new QBoxLayout(QBoxLayout::TopToBottom, this)) {
    m_layout->setContentsMargins({});
    m_layout->setSpacing(0);
    for (const auto& [plot, alone] : {std::pair(first, ShownPlots::First), std::pair(second, ShownPlots::Second)}) {
        m_layout->addWidget(plot, 1);
        connect(plot, &Plot::enlargeClicked, this, [this, first, second, chosen = alone] {
            emit plotsChosen(first->isHidden() || second->isHidden() ? ShownPlots::Both : chosen);
        });
    }
}

void PlotPair::showPlots(ShownPlots shown) {
    m_layout->itemAt(0)->widget()->setHidden(shown == ShownPlots::Second);
    m_layout->itemAt(1)->widget()->setHidden(shown == ShownPlots::First);
}

void PlotPair::setSecondSmall(bool isSmall) {
    m_isSecondSmall = isSmall;
    m_layout->setDirection(width() > 1.55 * height() && !isSmall ? QBoxLayout::LeftToRight : QBoxLayout::TopToBottom);
    m_layout->setStretch(0, isSmall ? 4 : 1);
}

void PlotPair::resizeEvent(QResizeEvent* /*event*/) { setSecondSmall(m_isSecondSmall); }

} // namespace armscope::ui
