// Notes for a picture that is right by its rules, and most likely not what was wanted.
#pragma once

#include "engine/figure/tally.hpp"
#include "kinds/lsystem/turtle/alphabet.hpp"
#include "scene/scene.hpp"

namespace fractal {

/// Names the default that is to blame, and the option that fixes it.
void advise_on_picture(const Layer& layer, const Grammar& grammar, const Alphabet& alphabet,
                       const Tally& tally, const Work& work);

}  // namespace fractal
