#include "core/io/lesson_json.h"
#include "tests/support/checks.h"

#include <QDir>
#include <nlohmann/json.hpp>

namespace armscope::test {

class LessonFileTest : public QObject {
    Q_OBJECT

    static std::string textOf(const QString& path) { return fileBytes(ARMSCOPE_SOURCE_DIR "/" + path).toStdString(); }

    static detail::Lesson lessonIn(const std::string& text) {
        Warnings warnings;
        detail::Lesson lesson = detail::lessonFromJson(text, warnings);
        if (!warnings.empty()) QTest::qFail(warnings.front().c_str(), __FILE__, __LINE__);
        return lesson;
    }

    /// One scene of the PUMA, with these members.
    static std::string lessonWith(int version, const QString& members) {
        return QString(R"({"format": "armscope-lesson", "version": %1, "scenes": [{"robot": "puma560", %2}]})")
            .arg(version)
            .arg(members)
            .toStdString();
    }

    static nlohmann::json savedAgain(const std::string& text) {
        return nlohmann::json::parse(detail::lessonToJson(lessonIn(text)));
    }

private slots:
    void controlsBecomeSettings_data() {
        QTest::addColumn<QString>("controls");
        QTest::addColumn<QString>("settings");
        const auto row = [](const char* controls, const char* settings) {
            QTest::newRow(controls) << controls << settings;
        };
        row(R"({"colouring": 4, "cutAway": 0})", R"({"workspace": {"colouring": "capability", "cut": false}})");
        row(R"({"jacobianFrame": 2, "task": 1, "fixture1": -0.5})",
            R"({"jacobian": {"frame": "body", "task": "orientation", "fixture_y": -0.5}})");
        row(R"({"rate2": 0.5, "arrows": 1})", R"({"velocity": {"rates": {"q2": 0.5}, "arrows": "acceleration"}})");
        row(R"({"mapAcross": 1, "mapUp": 4})", R"({"singularities": {"across": 2, "up": 5}})");
        row(R"({"methodsTargetGoal": 0, "ghosts": 0})", R"({"inverse": {"goal": "position", "ghosts": false}})");
        row(R"({"start": 1, "step": 3})", R"({"methods": {"start": "zero", "step": 3}})");
        row(R"({"errorValue": 7, "errorAmount": 0.125})",
            R"({"model-error": {"row": 2, "value": "alpha", "amount": 0.125}})");
        row(R"({"jogFrame": 2})", R"({"jog": {"coordinates": "cylindrical"}})");
        row(R"({"walkStep": 7, "movingRow": 1, "rowProgress": 250})",
            R"({"frames": {"step": 8}, "row": {"row": 2, "progress": 2.5}})");
        row(R"({"choiceFrame": 2, "byHand": 1})", R"({"choices": {"frame": 2, "by_hand": true}})");
        row(R"({"equation": 2, "productFrom": 1, "productTo": 4})",
            R"({"equations": {"equation": "product", "from": 1, "to": 4}})");
        row(R"({"screwForm": 1, "screwStep": 50})", R"({"screws": {"form": "body", "progress": 2.5}})");
        row(R"({"moveMatrix": 1, "moveProgress": 75})", R"({"transforms": {"matrix": "inverse", "progress": 1.5}})");
        row(R"({"frame": 0, "reference": 8, "orientationForm": 3})",
            R"({"pose": {"frame": "world", "reference": "tool", "orientation": "quaternion"}})");
        row(R"({"frame": 4, "showMounts": 1})", R"({"pose": {"frame": 3}, "table": {"base_and_tool": true}})");
        // The first release passed over an item that a list does not have.
        row(R"({"colouring": 9, "curves": 1})", R"({"workspace": {"curves": true}})");
    }

    void controlsBecomeSettings() {
        QFETCH(const QString, controls);
        QFETCH(const QString, settings);
        const nlohmann::json saved = savedAgain(lessonWith(1, "\"controls\": " + controls));
        QCOMPARE(saved["scenes"][0]["settings"].dump().c_str(),
                 nlohmann::json::parse(settings.toStdString()).dump().c_str());
        QCOMPARE(saved["version"].get<int>(), 2);
    }

    void aReleasedLessonHasItsControlsAsSettings_data() {
        QTest::addColumn<QString>("file");
        for (const QString& file : QDir(ARMSCOPE_SOURCE_DIR "/tests/data/lessons-v1").entryList(QDir::Files))
            QTest::newRow(qPrintable(file)) << file;
    }

    void aReleasedLessonHasItsControlsAsSettings() {
        QFETCH(const QString, file);
        const detail::Lesson released = lessonIn(textOf("tests/data/lessons-v1/" + file));
        const auto expected = nlohmann::json::parse(textOf("tests/data/lessons-v1-settings.json"))[file.toStdString()];
        QCOMPARE(released.scenes.size(), expected.size());
        for (std::size_t scene = 0; scene < expected.size(); ++scene)
            QCOMPARE(released.scenes[scene].settings,
                     lessonIn(lessonWith(2, "\"settings\": " + QString::fromStdString(expected[scene].dump())))
                         .scenes[0]
                         .settings);
    }

    void aMigratedLessonKeepsAllElse() {
        nlohmann::json released = nlohmann::json::parse(textOf("tests/data/lesson-v1.json"));
        nlohmann::json saved = savedAgain(released.dump());
        for (nlohmann::json& scene : released["scenes"]) scene.erase("controls");
        for (nlohmann::json& scene : saved["scenes"]) scene.erase("settings");
        QCOMPARE(saved["scenes"].dump(), released["scenes"].dump());
    }

    void everySettingIsSavedAsItWasRead() {
        const std::string text = textOf("tests/data/lesson-v2.json");
        QCOMPARE(savedAgain(text)["scenes"][0]["settings"].dump(),
                 nlohmann::json::parse(text)["scenes"][0]["settings"].dump());
    }

    void aLessonWithoutSettingsStillOpensInTheFirstRelease() {
        QCOMPARE(savedAgain(lessonWith(2, R"("tab": "jog")"))["version"].get<int>(), 1);
    }

    void anUnknownKeyOfVersion1IsNotTakenForANewOne() {
        Warnings warnings;
        detail::Lesson lesson = detail::lessonFromJson(lessonWith(1, R"("steps": "mine", "settings": 3)"), warnings);
        lesson.scenes[0].steps = 2;
        const std::string text = detail::lessonToJson(lesson);
        QVERIFY(detail::lessonFromJson(text, warnings).scenes[0].steps == 2U);
        QCOMPARE(nlohmann::json::parse(text)["scenes"][0]["steps_unused"].get<std::string>(), "mine");
    }

    void anUnknownControlIsKeptWithAWarning() {
        Warnings warnings;
        const detail::Lesson lesson = detail::lessonFromJson(lessonWith(1, R"("controls": {"shadows": 1})"), warnings);
        QCOMPARE(warnings.size(), 1U);
        VERIFY_CONTAINS(warnings.front().c_str(), "shadows");
        QCOMPARE(nlohmann::json::parse(detail::lessonToJson(lesson))["scenes"][0]["controls"].dump(),
                 R"({"shadows":1})");
    }

    void aBadSettingIsRefusedWithItsPlace_data() {
        QTest::addColumn<QString>("settings");
        QTest::addColumn<QString>("message");
        const auto row = [](const char* settings, const char* message) {
            QTest::newRow(settings) << settings << message;
        };
        row(R"({"workspace": {"colouring": 4}})", "scene 1, settings, workspace, colouring: expected one of none,");
        row(R"({"workspace": {"colour": "none"}})", "workspace, colour: this key is unknown");
        row(R"({"wokspace": {}})", "settings, wokspace: this key is unknown");
        row(R"({"workspace": {"held_joints": [0]}})", "held_joints: expected a whole number from 1");
        row(R"({"workspace": {"curves": 1}})", "curves: expected true or false");
        row(R"({"velocity": {"rates": {"q1": "fast"}}})", "rates, q1: expected a number");
        row(R"({"pose": {"frame": -3}})", "pose, frame: expected a frame's number");
    }

    void aBadSettingIsRefusedWithItsPlace() {
        QFETCH(const QString, settings);
        QFETCH(const QString, message);
        VERIFY_CONTAINS(refusalOf([&] { lessonIn(lessonWith(2, "\"settings\": " + settings)); }), message);
    }

    void aLaterVersionIsRefused() {
        VERIFY_CONTAINS(refusalOf([] { lessonIn(lessonWith(3, R"("tab": "jog")")); }), "open it with a newer armscope");
    }
};

ARMSCOPE_SUITE(LessonFileTest)

} // namespace armscope::test

#include "lesson_file_test.moc"
