import { expect, it } from "vitest";
import { answerFix } from "../../../src/answer/fix";
import { describePitfall, py } from "../../support/pitfall";

const RUN =
  "\nprint(unittest.defaultTestLoader.loadTestsFromTestCase(CartTest).run(unittest.TestResult()).wasSuccessful())";

describePitfall("init-refuses-framework", {
  broken: {
    "a test case that prepares in __init__": {
      code: py`
        import unittest
        class CartTest(unittest.TestCase):
            def __init__(self):  # error: init-refuses-framework
                self.cart = []
            def test_empty(self):
                self.assertEqual(self.cart, [])`,
      caller: RUN,
      prints: "True\n",
      cures: ["set-up", "forward-arguments"],
    },
    "one that calls its parent": {
      code: py`
        import unittest
        class CartTest(unittest.TestCase):
            def __init__(self):  # error: init-refuses-framework
                super().__init__()
                self.cart = []
            def test_empty(self):
                self.assertEqual(self.cart, [])`,
      caller: RUN,
      prints: "True\n",
    },
  },
  working: {
    "a test with parameters, for a suite that is built elsewhere": py`
        import unittest
        class PriceTest(unittest.TestCase):
            def __init__(self, name, price):
                super().__init__(name)
                self.price = price`,
    "it passes the arguments on": {
      code: py`
        import unittest
        class CartTest(unittest.TestCase):
            def __init__(self, *args, **kwargs):
                super().__init__(*args, **kwargs)`,
      caller: RUN,
    },
    "the asker makes the object": py`
        import unittest
        class Checks(unittest.TestCase):
            def __init__(self):
                super().__init__()
        Checks().assertTrue(True)`,
  },
});

it("reasons from the error where the framework is unknown", () => {
  const form = "from webkit import Form\nclass Order(Form):\n    def __init__(self):\n        self.total = 0\n";
  const error = "TypeError: __init__() got an unexpected keyword argument 'initial'";
  const { findings, fixed } = answerFix({ text: `\`\`\`\n${form}\`\`\`\nI get ${error}` });
  expect(findings[0]).toMatchObject({ id: "init-refuses-framework", isCertain: false });
  expect(fixed).toContain("super().__init__(*args, **kwargs)");
  expect(answerFix({ text: form }).findings.map(({ id }) => id)).not.toContain("init-refuses-framework");
});
