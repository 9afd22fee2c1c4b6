"""Without libpng and libjpeg, pictures pass the same tests, but for how a JPEG is rounded."""

import test_pictures
from test_detect import photograph
from test_pictures import pillow_pixels, saved


class Pictures(test_pictures.PictureTest):
    def assert_jpeg_is_near(self, data):
        for found, expected in zip(self.pixels(data, "in.jpg"), pillow_pixels(data), strict=True):
            self.assertAlmostEqual(found, expected, delta=3)

    def test_jpeg_matches_pillow(self):
        for mode, options in (("L", {}), ("RGB", {"subsampling": 0}), ("RGB", {}),
                              ("RGB", {"progressive": True})):
            with self.subTest(mode=mode, options=options):
                self.assert_jpeg_is_near(saved(photograph(51, 37).convert(mode), "JPEG", **options))

    def test_inks_become_colours(self):
        self.assert_jpeg_is_near(saved(photograph(51, 37).convert("CMYK"), "JPEG"))

    def test_a_png_past_the_limit_of_stb_image_is_told_so(self):
        padding = test_pictures.chunk(b"paDd", bytes(1 << 16))
        data = test_pictures.make_png([[(0,)]], 0, 1, extra=padding, size=(20000, 20000))
        self.assertIn("without libpng", self.refusal(data))
