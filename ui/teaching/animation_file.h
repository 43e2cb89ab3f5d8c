#pragma once

#include <QImage>
#include <QString>

#include <memory>

namespace armscope::ui {

/// Takes the pictures of an animation, all of one size. Each function throws InputError.
class AnimationFile {
public:
    /// An MP4 for a name that ends so, which needs ffmpeg, and otherwise a GIF.
    static std::unique_ptr<AnimationFile> forName(const QString& path);
    static bool canMakeMp4();

    virtual ~AnimationFile() = default;

    virtual void add(const QImage& picture, double seconds) = 0;
    /// The whole file. Nothing can be added after it.
    virtual QByteArray finish() = 0;
};

} // namespace armscope::ui
