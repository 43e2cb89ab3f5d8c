#include "ui/files/saving.h"

#include "core/io/text_file.h"

#include <QBuffer>
#include <QDir>
#include <QMessageBox>
#include <QRegularExpression>

namespace armscope::ui {

void saveBytes(const QString& path, const QByteArray& bytes) {
    atPlace(QDir::toNativeSeparators(path).toStdString(), [&] {
        writeTextFile(path.toStdU16String(), {bytes.data(), std::size_t(bytes.size())});
    });
}

bool saveAndReport(Document& document, const QString& path, const QByteArray& bytes) {
    try {
        document.requireOtherThanSource(path);
        saveBytes(path, bytes);
    } catch (const InputError& error) {
        emit document.refused(error.what());
        return false;
    }
    emit document.announced(QObject::tr("Saved %1").arg(QDir::toNativeSeparators(path)));
    return true;
}

QByteArray pngOf(const QImage& image) {
    QBuffer bytes;
    image.save(&bytes, "PNG");
    return bytes.data();
}

QString fileNameFrom(const QString& title) {
    static const QRegularExpression unsafe("[^\\w]+", QRegularExpression::UseUnicodePropertiesOption);
    return title.toLower().split(unsafe, Qt::SkipEmptyParts).join('-');
}

void showFailure(QWidget* parent, const QString& headline, const InputError& error) {
    QMessageBox box(QMessageBox::Critical, "armscope", headline + "\n\n" + error.what(), QMessageBox::Ok, parent);
    box.setTextFormat(Qt::PlainText);
    box.exec();
}

bool offerToSave(QWidget* parent, const QString& title, const std::function<bool()>& save) {
    QMessageBox box(QMessageBox::Warning, QObject::tr("Unsaved edits"),
                    QObject::tr("Save your edits to “%1”?").arg(title),
                    QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, parent);
    box.setTextFormat(Qt::PlainText);
    box.setDefaultButton(QMessageBox::Save);
    const int answer = box.exec();
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save());
}

} // namespace armscope::ui
