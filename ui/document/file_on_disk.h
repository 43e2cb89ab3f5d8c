#pragma once

#include <QByteArray>
#include <QString>

#include <filesystem>

namespace armscope::ui {

/// Between Qt's text and the system's names, without loss. A byte that is not UTF-8, as in a name from an old archive,
/// is held as a lone surrogate. Qt's own file classes cannot open such a name.
QString textOfPath(const std::filesystem::path& path);
std::filesystem::path pathOf(const QString& text);
/// For errors, and for core's functions that take a name.
std::string fileNameOf(const QString& text);

/// Saves as saveFile does, or leaves the file whole and throws InputError with its name.
void saveBytes(const QString& path, const QByteArray& bytes);

/// A file as it was when it was last read or written.
struct FileOnDisk {
    /// Absolute. Empty for none.
    QString path;
    QByteArray fingerprint;

    /// As it is now. A pipe is none, since what is saved into it cannot be opened again.
    static FileOnDisk at(const QString& path);
    bool exists() const;
    /// Whether something else has written to it since.
    bool hasChanged() const;
};

} // namespace armscope::ui
