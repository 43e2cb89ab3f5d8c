#pragma once

#include "core/symbolic/equations.h"
#include "ui/panels/tab_panel.h"

class QComboBox;
class QLabel;
class QMenu;
class QToolButton;

namespace armscope::ui {

using detail::EquationSettings;

class FormulaView;
class Job;

/// The table's kinematics in symbols.
class EquationsPanel : public TabPanel {
    Q_OBJECT

public:
    explicit EquationsPanel(Document& document);

    using Subject = detail::Equation;
    struct Request {
        /// Without q, poses and all else that formulas do not depend on.
        Robot robot;
        Subject subject = Subject::Pose;
        std::size_t first = 0;
        std::size_t end = 0;
        bool namesLengths = true;

        bool operator==(const Request&) const = default;
    };
    struct Result {
        struct Named {
            /// Such as "A" and "2"; a product has an upper index too.
            QString letter, lower, upper;
            FormulaMatrix matrix;
        };
        std::vector<Named> matrices;
        std::vector<DeterminantFactor> factors;
        QString note;
        std::size_t joints = 0;
    };

private:
    void refresh() override;
    void recolour() override;
    void chooseFrames(std::size_t first, std::size_t last);
    void showResult();
    void showValues();
    void fillNotationMenu(QMenu& menu);
    void fillCopyMenu(QMenu& menu);

    SettingsOf<EquationSettings> m_settings;
    QComboBox* m_subject;
    QComboBox* m_first;
    QComboBox* m_end;

    FormulaView* m_view;
    QLabel* m_note;
    Job* m_job;
    std::optional<Request> m_request;
    Result m_result;
};

} // namespace armscope::ui
