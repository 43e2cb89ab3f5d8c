#pragma once

#include "app/commands/options.h"

// Each prints its result on standard output, and throws InputError for bad input.
namespace armscope::app {

ExitStatus runRobots(const Options& options);
ExitStatus runFk(const Options& options);
ExitStatus runJacobian(const Options& options);
ExitStatus runCheck(const Options& options);
ExitStatus runMark(const Options& options);
ExitStatus runConvert(const Options& options);
ExitStatus runScrews(const Options& options);
/// fk --symbolic.
ExitStatus runSymbolic(const Options& options);
ExitStatus runIk(const Options& options);
/// ik --symbolic.
ExitStatus runDerivation(const Options& options);
ExitStatus runStatics(const Options& options);
ExitStatus runPath(const Options& options);
ExitStatus runCollide(const Options& options);
ExitStatus runParallel(const Options& options);
ExitStatus runWorkspace(const Options& options);

} // namespace armscope::app
