#include "ui/teaching/animation_file.h"

#include "core/model/input_error.h"
#include "ui/teaching/gif_file.h"

#include <QFile>
#include <QProcess>
#include <QStandardPaths>
#include <QTemporaryDir>

namespace armscope::ui {
namespace {

constexpr int framesPerSecond = 25;

QString ffmpegPath() { return QStandardPaths::findExecutable("ffmpeg"); }

/// ffmpeg writes to a file of its own, since it has to go back in it.
class Mp4File : public AnimationFile {
public:
    void add(const QImage& picture, double seconds) override {
        // The usual codecs need even sides.
        const QImage frame = picture.copy(0, 0, picture.width() / 2 * 2, picture.height() / 2 * 2)
                                 .convertToFormat(QImage::Format_RGBX8888);
        if (m_frames == 0) {
            m_ffmpeg.start(ffmpegPath(),
                           {"-loglevel", "error", "-f", "rawvideo", "-pix_fmt", "rgba", "-s",
                            QString("%1x%2").arg(frame.width()).arg(frame.height()), "-r",
                            QString::number(framesPerSecond), "-i", "pipe:0", "-pix_fmt", "yuv420p", "-preset",
                            "veryfast", "-movflags", "+faststart", "file:" + m_folder.filePath("film.mp4")});
        }
        for (m_seconds += seconds; m_frames == 0 || m_frames < qRound(m_seconds * framesPerSecond); ++m_frames) {
            m_ffmpeg.write(reinterpret_cast<const char*>(frame.constBits()), frame.sizeInBytes());
            while (m_ffmpeg.bytesToWrite() > 0) {
                if (!m_ffmpeg.waitForBytesWritten()) fail();
            }
        }
    }

    QByteArray finish() override {
        m_ffmpeg.closeWriteChannel();
        m_ffmpeg.waitForFinished(120000);
        QFile film(m_folder.filePath("film.mp4"));
        if (m_ffmpeg.state() != QProcess::NotRunning || m_ffmpeg.exitStatus() != QProcess::NormalExit ||
            m_ffmpeg.exitCode() != 0 || !film.open(QIODevice::ReadOnly))
            fail();
        return film.readAll();
    }

private:
    [[noreturn]] void fail() {
        m_ffmpeg.waitForFinished(1000);
        const QString said = QString::fromUtf8(m_ffmpeg.readAllStandardError()).simplified().left(300);
        throw InputError("ffmpeg could not make the MP4: " +
                         (said.isEmpty() ? m_ffmpeg.errorString() : said).toStdString());
    }

    QTemporaryDir m_folder;
    QProcess m_ffmpeg;
    double m_seconds = 0;
    int m_frames = 0;
};

} // namespace

bool AnimationFile::canMakeMp4() { return !ffmpegPath().isEmpty(); }

std::unique_ptr<AnimationFile> AnimationFile::forName(const QString& path) {
    if (!path.endsWith(".mp4", Qt::CaseInsensitive)) return std::make_unique<GifFile>();
    if (!canMakeMp4()) throw InputError("an MP4 needs the program ffmpeg, which is not installed; a GIF needs nothing");
    return std::make_unique<Mp4File>();
}

} // namespace armscope::ui
