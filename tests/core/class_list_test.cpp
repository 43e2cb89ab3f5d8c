#include "core/base/text_tools.h"
#include "core/teaching/class_list.h"
#include "tests/support/checks.h"

namespace armscope::test {

class ClassListTest : public QObject {
    Q_OBJECT

private slots:
    void onlyStudentsAreRead_data() {
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("students");
        QTest::addColumn<int>("notes");
        const QString both = "Ada Example|Zoë Sample";
        const auto row = [](const char* name, const QString& text, const QString& students, int notes) {
            QTest::newRow(name) << text << students << notes;
        };
        row("names alone", "Student A\r\n\r\n B, Student \r\n", "Student A|B, Student", 0);
        row("a numbered list", "1. Ada Example\n2) Zoë  Sample\n", both, 0);
        row("a title above names", "Class list\nROB 101\nAda Example\nZoë Sample\nTotal: 2\n", both, 3);
        row("names with numbers", "Ada Example;101\nZoë Sample;102\n", both, 0);
        row("one heading", "Students\nName\nExample, Ada\n\"Sample, Zoë\"\n", "Example, Ada|Sample, Zoë", 1);
        row("Excel's separator", "sep=;\nName of student;ID\nAda Example;101\nZoë Sample;102\n", both, 0);
        row("a title, a total and a footer",
            "Week 3,,\n,,\nID,First name,Last name\n1,Ada,Example\n2,Zoë,Sample\nTotal,,2\nExported 3 May\n", both, 3);
        row("repeated headings", "Name\tID\nAda Example\t1\nName\tID\nZoë Sample\t2\n", both, 1);
        row("a separator in quotes", "ID;First name;Last name\n7;Student;\"A; B\"\n", "Student A; B", 0);
        row("the name twice over", "Full name,First name,Surname\nAda Example,Ada,Example\n", "Ada Example", 0);
        row("German headings", "Name;Vorname;Matrikelnummer\nExample;Ada;1\n", "Example Ada", 0);
        row("a Markdown table", "| ID | Student's name |\n|--|--|\n| 1 | Ada Example |\n| 2 | Zoë Sample |\n", both, 0);
        row("Canvas",
            "Student,ID,Week 3 (44)\n,,Manual Posting\n    Points Possible,,10.00\n\"Example, Ada\",101,\n"
            "\"Student, Test\",199,\n",
            "Example, Ada", 3);
        row("names that begin like a total", "Name,ID\nSum Example,1\nMean Sample,2\n", "Sum Example|Mean Sample", 0);
        row("a code fence", "```csv\nName,ID\nAda Example,1\nZoë Sample,2\n```\n", both, 0);
        row("IDs without names", "ID,Section\n101,ROB\n102,ROB\n", "101|102", 1);
        row("equal names", "Name,ID\nLi Sample,101\nLi Sample,102\n", "Li Sample (101)|Li Sample (102)", 2);
    }

    void onlyStudentsAreRead() {
        QFETCH(const QString, text);
        QFETCH(const QString, students);
        QFETCH(const int, notes);
        const detail::ClassList list = detail::classListIn(text.toStdString());
        QCOMPARE(QString::fromStdString(detail::joined(list.students, "|")), students);
        QVERIFY2(std::ssize(list.notes) == notes, detail::joined(list.notes, "\n").c_str());
    }

    void whatCouldBeMisreadIsRefusedWithItsLine() {
        const auto refusal = [](const char* text) { return refusalOf([&] { detail::classListIn(text); }); };
        VERIFY_CONTAINS(refusal("a\nb\nA"), "line 3: \"A\" is also on line 1");
        VERIFY_CONTAINS(refusal("Name\n"), "no student");
        VERIFY_CONTAINS(refusal("Name,ID\nExample, Ada,101\n"), "line 2: it has more cells");
        VERIFY_CONTAINS(refusal("Name,ID\nAda Example,101\n,102,\n"), "line 3: it has no name");
        VERIFY_CONTAINS(refusal("Who;Code\nAda Example;101\nZoë Sample;102\n"), "line 1: this may be");
    }
};

ARMSCOPE_SUITE(ClassListTest)

} // namespace armscope::test

#include "class_list_test.moc"
