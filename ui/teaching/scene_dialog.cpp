#include "ui/teaching/scene_dialog.h"

#include "core/ik/solver.h"
#include "core/kinematics/forward.h"
#include "core/model/compile.h"
#include "core/model/numbers.h"
#include "ui/document/entries.h"
#include "ui/widgets/caption_label.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/theme.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QRegularExpression>

namespace armscope::ui {
namespace {

/// The other poses that put the tool where it is.
std::vector<std::vector<Cell>> otherSolutionsIn(const detail::Scene& scene, const Chain& chain) {
    const JointValues q = currentPose(scene.robot, chain);
    const IkSolver solver(chain, scene.settings.inverse.goal.value_or(defaultGoal(chain)));
    std::vector<std::vector<Cell>> poses;
    for (const IkSolution& solution : solver.solve(toolPose(chain, q), q).solutions) {
        if (jointDistance(chain, solution.q, q) > 1e-4) poses.push_back(cellsOf(chain, solution.q, scene.robot.units));
    }
    return poses;
}

using detail::Question;
using detail::Scene;

class SceneDialog : public QDialog {
public:
    SceneDialog(QWidget* parent, Scene& scene, SceneSelection selection)
        : QDialog(parent), m_scene(scene), m_form(new QFormLayout(this)) {
        const Question question = scene.question.value_or(Question());
        QStringList choices;
        for (const std::string& choice : question.choices)
            choices << (choices.size() + 1 == qsizetype(question.answer) ? "* " : "") + QString::fromStdString(choice);
        m_caption = addText("sceneCaption", tr("&Caption"), scene.caption.c_str(),
                            tr("Mathematics goes between dollar signs, as in $\\dot p = J \\dot q$."));
        auto* preview = new CaptionLabel("captionPreview");
        // Or the fields below would jump as it comes and goes.
        QSizePolicy policy = preview->sizePolicy();
        policy.setRetainSizeWhenHidden(true);
        preview->setSizePolicy(policy);
        m_form->addRow(QString(), preview);
        connect(m_caption, &QPlainTextEdit::textChanged, preview, [this, preview] {
            preview->setCaption(m_caption->toPlainText().contains('$') ? m_caption->toPlainText() : QString());
        });
        m_task = addLine("sceneTry", tr("To &try"), scene.task, tr("Optional: something for a student to do"));
        m_form->addRow(tr("&Page Down plays"), m_play = makePlayChoice());
        if (scene.row) m_form->addRow(QString(), m_highlight = makeHighlightBox(*scene.row, selection));
        m_question = addLine("sceneQuestion", tr("&Question"), question.text, tr("Optional"));
        m_answer =
            addText("sceneAnswer", tr("&Answer"),
                    scene.question && choices.empty() ? numberAnswerText(question) : choices.join('\n'),
                    tr("A number, such as 0.5 ± 0.01 m. Or one choice on each line, with * before the right one."));
        m_explanation =
            addText("sceneExplanation", tr("&Explanation"), question.explanation.c_str(), tr("Shown with the answer"));
        m_form->addRow(m_refusal = makeNote());
        setInk(*m_refusal, theme::error);
        auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
        connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
        connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
        m_form->addRow(buttons);
    }

    void accept() override {
        try {
            m_scene.question = typedQuestion();
        } catch (const InputError& error) {
            m_refusal->setText(asSentence(error.what()));
            return;
        }
        m_scene.caption = m_caption->toPlainText().toStdString();
        m_scene.task = m_task->text().toStdString();
        std::tie(m_scene.steps, m_scene.poses) = m_plays.at(std::size_t(m_play->currentIndex()));
        if (m_highlight && !m_highlight->isChecked()) {
            m_scene.row.reset();
            m_scene.value.reset();
        }
        QDialog::accept();
    }

private:
    using Play = std::pair<std::optional<std::size_t>, std::vector<std::vector<Cell>>>;

    static QString numberAnswerText(const Question& question) {
        return QString::fromStdString(exactText(question.answer) +
                                      (question.tolerance ? " ± " + exactText(*question.tolerance) : "") + ' ' +
                                      question.unit)
            .trimmed();
    }

    QLineEdit* addLine(const QString& name, const QString& label, const std::string& text, const QString& hint) {
        auto* field = new QLineEdit(QString::fromStdString(text));
        field->setObjectName(name);
        field->setPlaceholderText(hint);
        m_form->addRow(label, field);
        return field;
    }

    QPlainTextEdit* addText(const QString& name, const QString& label, const QString& text, const QString& hint) {
        auto* field = new QPlainTextEdit(text);
        field->setObjectName(name);
        field->setPlaceholderText(hint);
        field->setTabChangesFocus(true);
        field->setMinimumWidth(34 * fontMetrics().height());
        field->setMaximumHeight(5 * fontMetrics().height());
        m_form->addRow(label, field);
        return field;
    }

    QCheckBox* makeHighlightBox(std::size_t row, SceneSelection selection) const {
        const QString selected =
            m_scene.value ? dhSymbol(*m_scene.value, row, m_scene.robot.convention) : tr("row %1").arg(row + 1);
        auto* box = new QCheckBox(tr("&Highlight %1 in this scene, as it is selected now").arg(selected));
        box->setObjectName("sceneHighlight");
        box->setChecked(selection == SceneSelection::Intended);
        return box;
    }

    QComboBox* makePlayChoice() {
        auto* choice = new QComboBox;
        choice->setObjectName("scenePlay");
        const auto offer = [&](const QString& text, const Play& play) {
            choice->addItem(text);
            m_plays.push_back(play);
        };
        if (m_scene.steps || !m_scene.poses.empty()) offer(tr("What it played before"), {m_scene.steps, m_scene.poses});
        offer(tr("The page's steps, if it has any"), {});
        offer(tr("Nothing"), {0, {}});
        const Chain chain = detail::compileJoints(m_scene.robot);
        if (m_scene.tab == "inverse") {
            if (const Play tour{0, otherSolutionsIn(m_scene, chain)}; !tour.second.empty())
                offer(tr("Each of the other solutions in turn"), tour);
        }
        for (const NamedPose& pose : m_scene.robot.poses)
            offer(tr("A move to the pose “%1”").arg(menuText(pose.name)), {0, {pose.q}});
        for (std::size_t joint = 0; joint < chain.joints().size(); ++joint) {
            Play sweep{0, {}};
            for (const double end : {chain.joints()[joint].range.max, chain.joints()[joint].range.min}) {
                JointValues q = currentPose(m_scene.robot, chain);
                q[joint] = end;
                sweep.second.push_back(cellsOf(chain, q, m_scene.robot.units));
            }
            offer(tr("%1 to each end of its range").arg(jointSymbol(chain, joint)), sweep);
        }
        return choice;
    }

    std::optional<Question> typedQuestion() const {
        QStringList lines;
        for (const QString& line : m_answer->toPlainText().split('\n')) lines << line.trimmed();
        lines.removeAll({});
        Question question{.text = m_question->text().trimmed().toStdString(),
                          .explanation = m_explanation->toPlainText().toStdString()};
        if (question.text.empty() && lines.empty() && question.explanation.empty()) return std::nullopt;
        if (question.text.empty() || lines.empty()) throw InputError("a question needs both its text and its answer");
        if (lines.size() == 1) {
            static const QRegularExpression form(
                R"(^([-+−]?[\d.,]+(?:e-?\d+)?)\s*(?:(?:±|\+/?-)\s*([\d.,]+))?\s*([^\d/*^±+-].*)?$)");
            const QRegularExpressionMatch match = form.match(lines.front());
            if (!match.hasMatch()) throw InputError("the answer has to be a number, or two or more choices");
            question.answer = numberFromTyping(match.captured(1));
            if (!match.captured(2).isEmpty()) question.tolerance = numberFromTyping(match.captured(2));
            question.unit = match.captured(3).toStdString();
            return question;
        }
        if (std::ranges::count_if(lines, [](const QString& line) { return line.startsWith('*'); }) != 1 ||
            std::size_t(lines.size()) > detail::mostChoices)
            throw InputError("give at most six choices, and put * before just the right one");
        for (const QString& line : lines) {
            question.choices.push_back(line.mid(line.startsWith('*') ? 1 : 0).trimmed().toStdString());
            if (line.startsWith('*')) question.answer = double(question.choices.size());
        }
        return question;
    }

    Scene& m_scene;
    QFormLayout* m_form;
    QPlainTextEdit* m_caption = nullptr;
    QLineEdit* m_task = nullptr;
    QComboBox* m_play = nullptr;
    std::vector<Play> m_plays;
    /// It is null if nothing is selected.
    QCheckBox* m_highlight = nullptr;
    QLineEdit* m_question = nullptr;
    QPlainTextEdit* m_answer = nullptr;
    QPlainTextEdit* m_explanation = nullptr;
    QLabel* m_refusal = nullptr;
};

} // namespace

bool askAboutScene(QWidget* parent, const QString& title, Scene& scene, SceneSelection selection) {
    SceneDialog dialog(parent, scene, selection);
    dialog.setWindowTitle(title);
    return dialog.exec() == QDialog::Accepted;
}

} // namespace armscope::ui
