import { describePitfall, py } from "../../support/pitfall";

const PET = py`
        class Pet:
            def __init__(self):
                self.age = 3`.trimEnd();

describePitfall("attribute-name-in-variable", {
  broken: {
    "a parameter behind the dot": {
      code: `${PET}\ndef show(pet, what):\n    print(pet.what)  # error: attribute-name-in-variable\nshow(Pet(), "age")`,
      prints: "3\n",
      cures: ["by-name"],
    },
    "a loop variable behind the dot": {
      code: `${PET}\nfor detail in ["age"]:\n    print(Pet().detail)  # error: attribute-name-in-variable`,
      prints: "3\n",
    },
    "a method that is never called": {
      code: `${PET}\n    def read(self, field):\n        return self.field  # error: attribute-name-in-variable`,
      caller: '\nprint(Pet().read("age"))',
      prints: "3\n",
    },
    "keywords that are stored in a loop": {
      code: py`
        class Pet:
            def __init__(self, **details):
                for key, value in details.items():
                    self.key = value  # error: attribute-name-in-variable
        print(Pet(age=3).age)`,
      prints: "3\n",
    },
    "an assignment with square brackets": {
      code: `${PET}\nrex = Pet()\nkey = "age"\nrex[key] = 4  # error: attribute-name-in-variable\nprint(rex.age)`,
      prints: "4\n",
    },
    "a written name in square brackets": {
      code: `${PET}\nprint(Pet()["age"])  # error: attribute-name-in-variable`,
      prints: "3\n",
      cures: ["use-dot"],
    },
  },
  working: {
    "a variable that shares an attribute's name": `${PET}\nage = "age"\nprint(Pet().age)`,
    "a loop that keeps its current item": py`
        class Reader:
            def read(self, pages):
                for page, text in pages.items():
                    self.page = page
        Reader().read({"one": "Once"})`,
    "a class with items": `${PET}\n    def __getitem__(self, key):\n        return getattr(self, key)\nprint(Pet()["age"])`,
  },
});
