#include "core/io/xacro/python.h"
#include "tests/support/checks.h"

#include <QProcess>

namespace armscope::test {

class XacroPythonTest : public QObject {
    Q_OBJECT

    static QString valueOf(const QString& expression) {
        const detail::PythonWorld world{[](const auto&) { return std::nullopt; },
                                        [](const auto&, const auto&) { return std::nullopt; }, [](std::size_t) {}};
        try {
            return QString::fromStdString(detail::reprOf(detail::valueOfPython(expression.toStdString(), world)));
        } catch (const InputError&) {
            return "an error";
        }
    }

private slots:
    void everyExpressionGivesWhatPythonGives() {
        const QStringList expressions =
            QString(fileBytes(ARMSCOPE_SOURCE_DIR "/tests/data/xacro-expressions.txt")).trimmed().split('\n');
        QProcess python;
        const QString program = "import math, sys\n"
                                "for line in sys.stdin:\n"
                                "    try: print(repr(eval(line, dict(vars(math), math=math))))\n"
                                "    except Exception: print('an error')\n";
        python.start("python3", {"-X", "utf8", "-W", "ignore", "-c", program});
        python.write(expressions.join('\n').toUtf8());
        python.closeWriteChannel();
        QVERIFY(python.waitForFinished());
        const QStringList expected = QString(python.readAllStandardOutput()).trimmed().split('\n');
        QCOMPARE(expected.size(), expressions.size());
        QStringList differences;
        for (qsizetype index = 0; index < expressions.size(); ++index) {
            const QString value = valueOf(expressions[index]);
            if (value != expected[index])
                differences << expressions[index] + " gives " + value + ", not " + expected[index];
        }
        QVERIFY2(differences.empty(), qPrintable(differences.join('\n')));
    }
};

ARMSCOPE_SUITE(XacroPythonTest)

} // namespace armscope::test

#include "xacro_python_test.moc"
