#pragma once

#include "core/view/page_settings.h"

#include <QBoxLayout>
#include <QWidget>

namespace armscope::ui {

using detail::ShownPlots;

class Plot;

/// Two plots, stacked or side by side, whichever makes them larger. Either can be enlarged to stand alone.
class PlotPair : public QWidget {
    Q_OBJECT

public:
    PlotPair(Plot* first, Plot* second);

    /// For a second plot that is only a strip.
    void setSecondSmall(bool isSmall);
    void showPlots(ShownPlots shown);

signals:
    void plotsChosen(ShownPlots shown);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    QBoxLayout* m_layout;
    bool m_isSecondSmall = false;
};

} // namespace armscope::ui
