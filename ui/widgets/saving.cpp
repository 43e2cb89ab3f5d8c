#include "ui/widgets/saving.h"

#include "core/io/file_name.h"

#include <QBuffer>
#include <QDir>
#include <QFileDialog>
#include <QMessageBox>
#include <QPushButton>
#include <QRegularExpression>

namespace armscope::ui {

void requireFittingName(const QString& path, const QStringList& endings) {
    const std::string name = fileNameOf(path);
    if (std::ranges::all_of(
            endings, [&](const QString& ending) { return detail::promisesAnotherFormat(name, ending.toStdString()); }))
        throw InputError(name, "this cannot be saved as ." + detail::endingOf(name) + "; use a name that ends in ." +
                                   endings.front().toStdString());
}

QString askForFileToSave(QWidget* parent, const QString& title, const QString& suggestion, const QStringList& endings) {
    QStringList patterns = endings;
    patterns.removeDuplicates();
    QFileDialog dialog(parent, title, suggestion,
                       (endings == pictureEndings() ? QObject::tr("Pictures") : endings.front().toUpper()) + " (*." +
                           patterns.join(" *.") + ')');
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(endings.front());
    if (dialog.exec() != QDialog::Accepted) return {};
    QString path = dialog.selectedFiles().front();
    try {
        requireFittingName(path, endings);
        return path;
    } catch (const InputError& error) {
        showFailure(parent, QObject::tr("Nothing has been saved yet."), error);
    }
    return askForFileToSave(parent, title, path.section('.', 0, -2) + '.' + endings.front(), endings);
}

namespace {

bool reportSave(Document& document, const QString& path, const std::function<QByteArray()>& bytes) {
    try {
        document.file().requireOtherThanSource(path);
        saveBytes(path, bytes());
    } catch (const InputError& error) {
        document.messages().refuse(error.what());
        return false;
    }
    document.messages().announce(QObject::tr("Saved %1").arg(QDir::toNativeSeparators(path)));
    return true;
}

} // namespace

bool saveAndReport(Document& document, const QString& path, const QByteArray& bytes) {
    return reportSave(document, path, [&] { return bytes; });
}

bool savePictureAndReport(Document& document, const QString& path, const QImage& image) {
    return reportSave(document, path, [&] { return pictureBytes(image, path); });
}

QStringList pictureEndings() { return {"png", "jpg", "jpeg", "bmp"}; }

QByteArray pictureBytes(const QImage& image, const QString& path) {
    const std::string ending = detail::endingOf(fileNameOf(path));
    const std::string format = pictureEndings().contains(QString::fromStdString(ending)) ? ending : "png";
    // JPEG's usual quality blurs thin lines. For PNG the figure would only turn the compression down.
    const int quality = format.starts_with("jp") ? 95 : -1;
    QBuffer bytes;
    if (!image.save(&bytes, format.c_str(), quality))
        throw InputError(fileNameOf(path), "the picture could not be written as " + format);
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

bool offerAnotherName(QWidget* parent, const QString& headline, const InputError& error) {
    QMessageBox box(QMessageBox::Critical, "armscope", headline + "\n\n" + error.what(),
                    QMessageBox::Save | QMessageBox::Cancel, parent);
    box.setTextFormat(Qt::PlainText);
    box.button(QMessageBox::Save)->setText(QObject::tr("Save under &another name…"));
    return box.exec() == QMessageBox::Save;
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

bool saveBack(QWidget* parent, const FileOnDisk& file, const std::function<bool(const QString&)>& saveTo,
              const std::function<bool()>& saveAs) {
    // A copy, since a save replaces what `file` refers to.
    const QString path = file.path;
    if (path.isEmpty()) return saveAs();
    if (!file.hasChanged()) return saveTo(path);
    QMessageBox box(QMessageBox::Warning, QObject::tr("The file has changed"),
                    QObject::tr("%1 was changed by another program or window since you opened it.")
                        .arg(QDir::toNativeSeparators(path)),
                    QMessageBox::Save | QMessageBox::Yes | QMessageBox::Cancel, parent);
    box.setTextFormat(Qt::PlainText);
    box.button(QMessageBox::Save)->setText(QObject::tr("Save under &another name…"));
    box.button(QMessageBox::Yes)->setText(QObject::tr("&Overwrite it"));
    box.setDefaultButton(QMessageBox::Save);
    const int answer = box.exec();
    return answer == QMessageBox::Save ? saveAs() : answer == QMessageBox::Yes && saveTo(path);
}

} // namespace armscope::ui
