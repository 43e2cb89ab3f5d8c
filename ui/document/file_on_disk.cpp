#include "ui/document/file_on_disk.h"

#include "core/io/file_name.h"
#include "core/io/save_file.h"
#include "core/model/input_error.h"
#include "core/model/limits.h"

#include <QCryptographicHash>
#include <QDir>

#include <array>
#include <fstream>

namespace armscope::ui {
namespace {

/// The byte b stands as this plus b, as in Python's surrogateescape.
constexpr char16_t strayByteBase = 0xDC00;

/// Empty for a file that cannot be read.
QByteArray fingerprintOf(const QString& path) {
    std::ifstream file(pathOf(path), std::ios::binary);
    if (!file) return {};
    QByteArray bytes;
    std::array<char, 1 << 16> piece{};
    while (std::size_t(bytes.size()) <= limits::fileBytes && file.read(piece.data(), piece.size()).gcount() > 0)
        bytes.append(piece.data(), file.gcount());
    return QCryptographicHash::hash(bytes, QCryptographicHash::Sha256).toHex();
}

} // namespace

QString textOfPath(const std::filesystem::path& path) {
    const QByteArray bytes = QByteArray::fromStdString(detail::nameOfPath(path));
    QString text;
    for (qsizetype at = 0; at < bytes.size();) {
        const auto lead = static_cast<unsigned char>(bytes[at]);
        const QByteArray letter = bytes.mid(at, 1 + int(lead >= 0xC0) + int(lead >= 0xE0) + int(lead >= 0xF0));
        const bool isUtf8 = QString::fromUtf8(letter).toUtf8() == letter;
        text += isUtf8 ? QString::fromUtf8(letter) : QChar(strayByteBase + lead);
        at += isUtf8 ? letter.size() : 1;
    }
    return QDir::fromNativeSeparators(text);
}

std::string fileNameOf(const QString& text) {
    const QString native = QDir::toNativeSeparators(text);
    std::string bytes;
    for (qsizetype at = 0; at < native.size(); ++at) {
        if (native[at].isLowSurrogate()) bytes += static_cast<char>(native[at].unicode() - strayByteBase);
        else if (native[at].isHighSurrogate()) bytes += native.mid(at++, 2).toStdString();
        else bytes += QString(native[at]).toStdString();
    }
    return bytes;
}

std::filesystem::path pathOf(const QString& text) { return detail::pathNamed(fileNameOf(text)); }

void saveBytes(const QString& path, const QByteArray& bytes) {
    atPlace(fileNameOf(path), [&] {
        detail::saveFile(pathOf(path), {bytes.data(), std::size_t(bytes.size())}, detail::UnreadPipe::Refuse);
    });
}

FileOnDisk FileOnDisk::at(const QString& path) {
    if (!FileOnDisk{path}.exists()) return {};
    std::error_code error;
    const std::filesystem::path absolute = std::filesystem::absolute(pathOf(path), error);
    return {error ? path : textOfPath(absolute), fingerprintOf(path)};
}

bool FileOnDisk::exists() const {
    std::error_code unreadable;
    return std::filesystem::is_regular_file(pathOf(path), unreadable);
}

bool FileOnDisk::hasChanged() const { return exists() && fingerprintOf(path) != fingerprint; }

} // namespace armscope::ui
